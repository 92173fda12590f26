"""The sets of releases in which a label can stand."""

IFC2X3 = ("IFC2X3",)
IFC4X3 = ("IFC4X3",)
SINCE_IFC4 = ("IFC4", "IFC4X1", "IFC4X2", "IFC4X3")
IFC4_TO_IFC4X2 = ("IFC4", "IFC4X1", "IFC4X2")
BEFORE_IFC4X3 = ("IFC2X3", *IFC4_TO_IFC4X2)
