"""Tools that know nothing of IFC."""
