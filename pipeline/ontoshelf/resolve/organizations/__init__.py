"""Which organizations the printed names mean."""
