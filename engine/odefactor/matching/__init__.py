"""Which rules apply to an operator: terms, MatchPy patterns, the index, firing."""
