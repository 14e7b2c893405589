"""What the tasks hand back: frozen values, with no sentence and no machinery in them."""
