"""Converts a model between releases, by one schema map for each pair of neighbours."""
