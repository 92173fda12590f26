"""Between IFC4, IFC4X1, IFC4X2 and IFC4X3: the `maps`, and their conversions."""
