"""Assembles each edition's XSD from the facts of its release, our fragments and our tables."""
