"""Replaces what a release deprecates, in a model that is already of that release."""
