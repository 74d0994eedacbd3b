"""Typed values that clean and compare themselves."""
