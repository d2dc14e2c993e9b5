"""Numbers ids, and builds edges, groups and times from what a reader found."""
