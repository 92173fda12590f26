"""The StandardCase and ElementedCase entities. Reading needs them too, so this imports nothing."""

# These only restrict their supertypes, and neither IFC2X3 nor IFC4X3 has them.
SPECIAL_CASES = {
    **{
        f"Ifc{kind}StandardCase": f"Ifc{kind}"
        for kind in ("Beam", "Column", "Door", "Member", "Plate", "Slab", "Window")
    },
    "IfcOpeningStandardCase": "IfcOpeningElement",
    "IfcSlabElementedCase": "IfcSlab",
    "IfcWallElementedCase": "IfcWall",
}
