"""Every format but PDF, each read into a Layout."""
