"""One command for each table of measured figures."""
