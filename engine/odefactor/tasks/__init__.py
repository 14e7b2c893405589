"""What each command does, step by step, and the gate that checks it."""
