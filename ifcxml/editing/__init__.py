"""Removing, copying and extracting, in ways that keep a valid model valid."""
