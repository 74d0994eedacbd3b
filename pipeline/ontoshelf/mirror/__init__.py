"""Keep a copy of the graph in an outside triple store."""
