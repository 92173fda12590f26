"""Entities in memory: their base class, storage, indexes, derived attributes and faults."""
