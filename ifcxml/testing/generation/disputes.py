"""Where we find that a rule holds, and IfcOpenShell 0.8.5 reports it.

Either the standard misprints the rule (docs/rules.md lists those), or IfcOpenShell cannot
evaluate it and counts that as a failure.
"""

from collections.abc import Iterator

from ifcxml.core.entity import Entity
from ifcxml.core.population import population_of
from ifcxml.model import Model

# Labels that IFC2X3 has in place of the later ones.
_IN_IFC2X3 = {"IfcShapeRepresentation.CorrectItemsForType": "IfcShapeRepresentation.WR24"}
# Each rule, with the attribute and the value or entity that it is reported for; or with nothing,
# if it is reported for every instance.
_DISPUTED: dict[str, tuple[str, str | None] | None] = {
    # Misprinted
    "IfcAdvancedBrepWithVoids.VoidsHaveAdvancedFaces": None,
    "IfcCompositeCurveSegment.ParentIsBoundedCurve": ("ParentCurve", "IfcPcurve"),
    "IfcServiceLifeFactor.WR31": ("PredefinedType", "USERDEFINED"),
    "IfcNamedUnit.WR1": ("UnitType", "ELECTRICCAPACITANCEUNIT"),
    # Not evaluated
    "IfcDimensionCalloutRelationship.WR11": ("Name", None),
    "IfcDimensionPair.WR11": ("Name", None),
    "IfcDraughtingPreDefinedTextFont.WR31": None,
    "IfcRationalBSplineSurfaceWithKnots.WeightValuesGreaterZero": None,
    "IfcShapeRepresentation.CorrectItemsForType": ("RepresentationType", None),
    "IfcTopologyRepresentation.WR23": ("RepresentationType", None),
}
_ONLY_IN_IFC2X3 = ("IfcNamedUnit.WR1",)


def disputes_in(model: Model) -> Iterator[tuple[str | None, str]]:
    """The id of each entity that such a rule is reported for, and the rule's label."""
    is_ifc2x3 = model.release == "IFC2X3"
    for label, condition in _DISPUTED.items():
        if label in _ONLY_IN_IFC2X3 and not is_ifc2x3:
            continue
        for entity in population_of(model).by_type(label.partition(".")[0]):
            if condition is None or _has(entity, *condition):
                yield entity.id, _IN_IFC2X3.get(label, label) if is_ifc2x3 else label


def _has(entity: Entity, attribute: str, wanted: str | None) -> bool:
    value = getattr(entity, attribute)
    return (value.is_a() if isinstance(value, Entity) else value) == wanted
