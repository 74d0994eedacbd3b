"""Metadata formats to records."""
