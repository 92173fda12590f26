"""The rules of the other resource schemas, from actors to units."""
