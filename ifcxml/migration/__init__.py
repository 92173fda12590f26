"""Converts a model between releases, one step from neighbour to neighbour at a time."""
