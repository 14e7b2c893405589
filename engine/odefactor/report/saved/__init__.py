"""The way back from JSON to a result. Saved formulas are parsed, never executed, and are not checked again."""
