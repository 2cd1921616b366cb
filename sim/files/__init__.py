"""Stored runs and dumps, and the one way in which roughgas writes a file."""
