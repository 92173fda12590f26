"""STEP physical files (ISO 10303-21)."""
