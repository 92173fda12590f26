"""Validation, layer by layer: syntax, xsd, schema, rule, view and pset."""
