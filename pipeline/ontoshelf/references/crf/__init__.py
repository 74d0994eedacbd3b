"""The default method: a conditional random field over a small convolutional network."""
