"""From IFC4 on, an element and its type must be of the same kind."""

from ifcxml.core.codes import Code
from ifcxml.migration.common import keep_in_a_property_set
from ifcxml.migration.records import Record, records_in
from ifcxml.migration.schema_map import Run, converts
from ifcxml.migration.values import add_to_object_type


@converts("IfcRelDefinesByType.RelatingType")
def types_match_their_occurrences(run: Run, relationship: Record) -> None:
    """Gives the more general of the two the kind of the other.

    IFC2X3 lets any type define any object. Later, only our own retyping can part the two.
    """
    parties = records_in((relationship["RelatingType"], *(relationship["RelatedObjects"] or ())))
    parties_left = [
        e for e in parties if e not in run.replacements and e.type in run.target.entities
    ]
    if len(parties_left) < 2 or parties_left[0] is not relationship["RelatingType"]:
        return
    type_, *occurrences = parties_left
    if run.source.name != "IFC2X3" and all(e.type == run.source_types.get(e) for e in parties_left):
        return
    wanted = {each: _type_for(run, each) for each in occurrences}
    names = run.target.entities[type_.type].names
    kind = wanted[occurrences[0]]
    if kind and kind not in names and set(wanted.values()) == {kind}:
        general = (*run.target.entities[kind].names, "IfcBuildingElementProxyType")
        if type_.type in general:
            run.retype(type_, kind)
            return
    for each, kind in wanted.items():
        if kind is not None and kind not in names:
            _follow_type(run, each, type_)


def _type_for(run: Run, occurrence: Record) -> str | None:
    """The class of type that goes with the occurrence's class, if it can have instances."""
    type_ = run.target.entities.get(f"{occurrence.type.removesuffix('StandardCase')}Type")
    is_product = "IfcProduct" in run.target.entities[occurrence.type].names
    return type_.name if type_ and is_product and not type_.abstract else None


def _follow_type(run: Run, occurrence: Record, type_: Record) -> None:
    if run.is_a(occurrence, "IfcElectricDistributionPoint"):
        # We only assumed that it is a distribution board. Its supertype takes any type.
        run.retype(occurrence, "IfcFlowController")
        add_to_object_type(run, occurrence, "IfcElectricDistributionPoint", first=True)
        occurrence.pop("PredefinedType")  # its property set has the same value
        return
    own = run.target.entities.get(type_.type.removesuffix("Type"))
    is_proxy = occurrence.type == "IfcBuildingElementProxy"
    if is_proxy and own and not own.abstract and "IfcElement" in own.names:
        if occurrence["CompositionType"] == "ELEMENT":
            occurrence.pop("CompositionType")
            message = "CompositionType ELEMENT is left out, as any element implies it."
            run.report(Code.VALUE_CHANGED, occurrence, message)
        keep_in_a_property_set(run, occurrence, "CompositionType")
        run.retype(occurrence, own.name)
