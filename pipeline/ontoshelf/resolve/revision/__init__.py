"""Revise a published resolution around what changed, by running the usual steps on that neighbourhood alone."""
