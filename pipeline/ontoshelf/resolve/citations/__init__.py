"""Which work a reference means."""
