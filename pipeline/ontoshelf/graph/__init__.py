"""Identities to triples; validation, queries and exports."""
