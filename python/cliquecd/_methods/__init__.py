"""A module for each family of methods, and the catalogue that declares them."""
