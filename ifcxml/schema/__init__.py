"""What a release declares: its entities and data types, read from the generated tables."""
