"""ifcXML in every edition. This package knows layouts; only `row_lengths` knows entity names."""
