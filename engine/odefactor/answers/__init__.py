"""What Python callers get: frozen views of the results, whose attributes are SymPy objects and `Operator`s."""
