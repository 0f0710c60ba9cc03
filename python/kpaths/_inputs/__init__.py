"""A reader for each kind of input that a network can be made from."""
