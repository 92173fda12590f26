"""The rules of geometry, topology, profiles and representations."""
