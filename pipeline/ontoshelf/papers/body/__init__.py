"""What a paper holds besides its header."""
