"""Layer-upon-layer tagging (Wei, King and Lee, 2007)."""
