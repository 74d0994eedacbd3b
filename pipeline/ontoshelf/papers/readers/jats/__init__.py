"""JATS, which states all that the other formats leave to be found."""
