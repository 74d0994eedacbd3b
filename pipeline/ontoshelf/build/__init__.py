"""The order of the steps, and the workers that run them."""
