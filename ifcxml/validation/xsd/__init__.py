"""The xsd layer: libxml2 finds the faults, and this package places and words them."""
