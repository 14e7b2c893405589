"""Every sentence and page: text, LaTeX and JSON."""
