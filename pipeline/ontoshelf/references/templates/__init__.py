"""Hierarchical templates (Day and others, 2007), for the styles of Ojokoh (2009)."""
