"""Compares the meaning of two models."""
