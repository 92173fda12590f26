"""Assembles XSD fragments into a schema, and binds a schema to tables and classes."""
