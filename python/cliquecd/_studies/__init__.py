"""What runs methods many times."""
