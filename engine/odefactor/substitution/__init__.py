"""Changes of the variable and of the unknown, and how they carry factors back."""
