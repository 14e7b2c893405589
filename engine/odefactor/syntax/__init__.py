"""Text and SymPy in: syntax trees, their values, and the tree that stands for a value."""
