"""Baselines: a record of known findings, so that only new ones fail."""
