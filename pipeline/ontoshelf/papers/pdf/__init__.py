"""PDF to Layout: glyphs make runs, runs make rows, and rows are put in reading order."""
