"""Asking why, and overruling the answer."""
