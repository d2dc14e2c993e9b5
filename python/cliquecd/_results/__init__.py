"""Communities, and its scores, pictures and files."""
