"""One string to a Reference, and a bibliography to its strings."""
