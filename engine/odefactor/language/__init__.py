"""Rule files: their schema, loading, formulas and vocabulary."""
