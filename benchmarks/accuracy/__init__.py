"""How well the methods find known groups, and how often they see groups in noise."""
