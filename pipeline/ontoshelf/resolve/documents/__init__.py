"""Which records are copies of one work, and how works relate."""
