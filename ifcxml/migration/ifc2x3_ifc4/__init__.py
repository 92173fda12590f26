"""Between IFC2X3 and IFC4: the maps `up` and `down`, and their conversions by domain."""
