"""Validation. `runner` has the list of layers, and each layer has a folder."""
