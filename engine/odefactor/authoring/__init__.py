"""Check, draft and explain a rule."""
