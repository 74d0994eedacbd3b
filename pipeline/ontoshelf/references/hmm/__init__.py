"""The hidden Markov model of Han (2004), section 3.5."""
