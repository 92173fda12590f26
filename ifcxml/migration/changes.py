"""Finds the change to one value that makes an entity keep a rule.

A type's rule or a schema fault names its attribute. An entity's rule does not, so each likely
change is tried against the check that has the fault's label.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, brief, entity_type, label
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population
from ifcxml.migration.source_faults import checks_by_label
from ifcxml.properties.relationships import put, required_population
from ifcxml.schema.datatypes import Aggregate, EnumerationType, SelectType
from ifcxml.validation.rules.assertions import some_of
from ifcxml.validation.rules.express.geometry.representations import suits
from ifcxml.validation.rules.masking import Undetermined, hidden
from ifcxml.values import TypedValue, plain

# The representation types to try, the narrowest first.
_SHAPE_TYPES = (
    "Brep", "SweptSolid", "AdvancedSweptSolid", "Clipping", "CSG", "Tessellation", "SurfaceModel",
    "SolidModel", "SurfaceOrSolidModel", "MappedRepresentation", "Curve2D", "Curve3D",
    "GeometricCurveSet", "GeometricSet", "Annotation2D",
)  # fmt: skip
# The representation types that a release added. No rule of an earlier one refuses them.
_SHAPE_TYPES_SINCE = {
    "IFC4": """
        AdvancedBrep AdvancedSurface Curve Curve3D FillArea LightSource Point PointCloud Surface
        Surface2D Surface3D SurfaceOrSolidModel Tessellation Text
    """,
    "IFC4X3": "SectionedSurface Segment",
}
SHAPE_NEEDS_PLACEMENT = ("IfcProduct.WR1", "IfcProduct.PlacementForShapeRepresentation")
_NOT_CONTAINED = "IfcFeatureElement.NotContained"
# Without one of its values, such an entity would lie elsewhere or have another shape.
_GEOMETRY = ("IfcRepresentationItem", "IfcProfileDef", "IfcObjectPlacement")


class Change(NamedTuple):
    """A new value for an attribute, and the finding that goes with it."""

    entity: Entity
    name: str
    value: object
    code: Code
    message: str


def changes_for(
    faults: Iterable[Fault],
    all_faults: Iterable[Fault],
    find: Callable[[Entity, Fault], Change | None],
) -> dict[Entity, Change]:
    """At most one change for each entity. `all_faults` tells which values no check may read."""
    changes: dict[Entity, Change] = {}
    with hidden(each.place for each in all_faults if each.layer == "schema"):
        for fault in faults:
            with suppress(Undetermined):
                if fault.entity and (change := find(fault.entity, fault)):
                    changes.setdefault(change.entity, change)
    return changes


def with_no_loss(entity: Entity, fault: Fault) -> Change | None:
    """A change that cures the fault and keeps the meaning."""
    if fault.attribute is not None:
        return _zero_for_unset(entity, fault) or _long_label(entity, fault)
    candidates = (*_unnamed_kinds(entity), *_missing_names(entity), *_shape_type(entity))
    return next((each for each in candidates if _cures(fault, entity, *each[:3])), None)


def smallest_loss(entity: Entity, fault: Fault) -> Change | None:
    """A change that cures the fault by giving up some members, or one optional value."""
    attributes = entity_type(entity).attributes
    if fault.attribute is not None:
        attribute = attributes.get(fault.attribute)
        if attribute is None or attribute.required or _value(entity, attribute.name) is None:
            return None
        return _unset(entity, attribute.name, fault)
    if fault.rule in SHAPE_NEEDS_PLACEMENT:
        return _unset(entity, "Representation", fault)
    if entity.is_a(*_GEOMETRY):
        return None
    for holder, name in _memberships(entity):
        if change := _without_members(entity, fault, holder, name):
            return change
    # A product or type stays as it is, with `rule-broken`, rather than lose its type or its parts.
    if entity.is_a("IfcProduct", "IfcProject", "IfcTypeObject", "IfcRelationship"):
        return next(_departures(entity, fault), None) if fault.rule == _NOT_CONTAINED else None
    if change := next(_departures(entity, fault), None):
        return change
    for name, attribute in attributes.items():
        is_optional = not attribute.required and _value(entity, name) is not None
        if is_optional and _cures(fault, entity, entity, name, None):
            return _unset(entity, name, fault)
    return None


def new_shape_types(population: Population, source_release: str) -> Iterator[Change]:
    """Another RepresentationType for each shape whose own came with a later release."""
    later = {
        kind
        for release, kinds in _SHAPE_TYPES_SINCE.items()
        if population.release < release <= source_release
        for kind in kinds.split()
    }
    for shape in population.by_type("IfcShapeRepresentation") if later else ():
        items = _value(shape, "Items")
        is_sound = type(items) is tuple and all(isinstance(each, Entity) for each in items)
        if is_sound and _value(shape, "RepresentationType") in later:
            yield from _shape_type(shape)


def _value(entity: Entity, name: str) -> object:
    """The value, even while it is hidden from the checks."""
    return object.__getattribute__(entity, name)


def _cures(fault: Fault, entity: Entity, holder: Entity, name: str, value: object) -> bool:
    """Whether the entity would keep the fault's rule if the holder had this value."""
    check = checks_by_label(entity_type(entity).release.name).get(fault.rule)
    if check is None or "." not in fault.rule:  # a global rule takes the whole model
        return False
    old = getattr(holder, name)
    put(holder, name, value)
    try:
        return not check(entity)
    except Undetermined:
        return False
    finally:
        put(holder, name, old)


def _unnamed_kinds(entity: Entity) -> Iterator[Change]:
    for name, attribute in entity_type(entity).attributes.items():
        type_ = attribute.type.underlying
        if isinstance(type_, EnumerationType) and _value(entity, name) == "USERDEFINED":
            new = type_.values.get("NOTDEFINED")
            if new is not None or not attribute.required:
                message = f"{name} is USERDEFINED without a name for it, and becomes NOTDEFINED."
                yield Change(entity, name, new, Code.VALUE_CHANGED, message)


def _missing_names(entity: Entity) -> Iterator[Change]:
    for name in ("Name", "RepresentationIdentifier"):
        if name in entity_type(entity).attributes and _value(entity, name) is None:
            yield Change(entity, name, "", Code.VALUE_SET, f"{name} is required, and is set to ''.")


def _shape_type(entity: Entity) -> Iterator[Change]:
    if entity.is_a("IfcShapeRepresentation"):
        old = _value(entity, "RepresentationType")
        new = next((each for each in _SHAPE_TYPES if suits(entity, each)), old)
        if new != old:
            message = f"RepresentationType {old!r} becomes {new!r}, which suits its items."
            yield Change(entity, "RepresentationType", new, Code.VALUE_CHANGED, message)


def _zero_for_unset(entity: Entity, fault: Fault) -> Change | None:
    attribute = entity_type(entity).attributes.get(str(fault.attribute))
    if not fault.rule.startswith("IfcPositive") or attribute is None or attribute.required:
        return None
    if _value(entity, attribute.name) != 0:
        return None
    message = f"{attribute.name} is 0, which must be said by leaving it unset."
    return Change(entity, attribute.name, None, Code.VALUE_CHANGED, message)


def _long_label(entity: Entity, fault: Fault) -> Change | None:
    """IFC2X3 lets a label have any length. Later, only a text may."""
    if fault.rule != Code.TOO_LONG.rule:
        return None
    type_, name = entity_type(entity), str(fault.attribute)
    select, text = type_.attributes[name].type.innermost, type_.release.types["IfcText"].cls
    if not (isinstance(select, SelectType) and issubclass(text, select.classes)):
        return None
    value = _value(entity, name)
    items = value if type(value) is tuple else (value,)
    if not all(isinstance(each, TypedValue) and isinstance(plain(each), str) for each in items):
        return None
    texts = tuple(text(plain(each)) for each in items)
    message = f"{name} is too long for its type, and becomes an IfcText."
    new = texts if type(value) is tuple else texts[0]
    return Change(entity, name, new, Code.VALUE_CHANGED, message)


def _memberships(entity: Entity) -> Iterator[tuple[Entity, str]]:
    """The aggregates whose members each stand for themselves: the entity's own, or its group's."""
    for each in entity_type(entity).references:
        is_members = each.name.startswith("Related") or each.name in ("AssignedItems", "Items")
        if is_members and isinstance(each.type.underlying, Aggregate):
            yield entity, each.name
    if entity.is_a("IfcGroup"):
        found = getattr(entity, "IsGroupedBy")  # noqa: B009
        for assignment in found if type(found) is tuple else filter(None, [found]):
            yield assignment, "RelatedObjects"


def _without_members(entity: Entity, fault: Fault, holder: Entity, name: str) -> Change | None:
    members = getattr(holder, name)
    put(holder, name, members[:1])  # so that each trial is as quick as a short list allows
    try:
        kept = tuple(each for each in members if _cures(fault, entity, holder, name, (each,)))
    finally:
        put(holder, name, members)
    if not kept or len(kept) == len(members):
        return None
    staying = set(kept)
    gone = some_of([each for each in members if each not in staying])
    release = entity_type(entity).release.name
    message = f"{name} loses {gone}, which {release} does not allow there. [{fault.rule}]"
    return Change(holder, name, kept, Code.VALUE_LOST, message)


def _departures(entity: Entity, fault: Fault) -> Iterator[Change]:
    """Each way to cure the fault by taking the entity out of one relationship."""
    population, release = required_population(entity), entity_type(entity).release.name
    for inverse in entity_type(entity).inverses.values():
        if "IfcRelationship" not in inverse.source.names:
            continue
        name = inverse.attribute.name
        for relationship in population.inverse(entity, inverse):
            old = getattr(relationship, name)
            rest = tuple(each for each in old if each is not entity) if type(old) is tuple else None
            if _cures(fault, entity, relationship, name, rest):
                message = f"{name} loses {label(entity)}, which {release} does not allow there."
                yield Change(relationship, name, rest, Code.VALUE_LOST, f"{message} [{fault.rule}]")


def _unset(entity: Entity, name: str, fault: Fault) -> Change:
    message = f"{name} is lost: {fault.message} It was {brief(_value(entity, name))}."
    return Change(entity, name, None, Code.VALUE_LOST, message)
