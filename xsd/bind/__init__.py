"""Loads the assembled XSDs with xmlschema and generates the classes and binding tables."""
