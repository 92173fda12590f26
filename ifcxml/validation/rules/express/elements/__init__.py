"""The rules of building elements, services and structural analysis."""
