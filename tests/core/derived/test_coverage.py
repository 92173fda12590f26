"""Every derived attribute: against the published schemas, IfcOpenShell, and broken values."""

import pytest

import ifcxml
from ifcxml.core.descriptors import Derived
from ifcxml.core.population import population_of
from ifcxml.editions import RELEASES
from ifcxml.releases import load_release
from tests.support.express import clause, declarations
from tests.support.shared import corpus_files, needs_shared

INSTANCES_COMPARED_PER_TYPE = 10
# IfcOpenShell 0.8.5 shifts the items of these arrays, or raises.
ARRAYS = {"ControlPoints", "Weights"}


def derived_names(cls):
    return [name for name in dir(cls) if isinstance(getattr(cls, name), Derived)]


def concrete_types(release):
    return [each for each in load_release(release).entities.values() if not each.abstract]


def filled(type_, depth=0):
    """An instance with a simple value in each attribute that the formulas may read."""
    while type_.abstract:
        type_ = type_.subtypes[0]
    attributes = type_.attributes.values() if depth < 5 else ()
    optional_too = type_.name in ("IfcTable", "IfcTableRow")
    values = {
        each.name: simple(each.type, depth + 1)
        for each in attributes
        if each.required or optional_too
    }
    return type_.cls(**values)


def simple(type_, depth):
    type_ = type_.underlying
    if hasattr(type_, "classes"):
        preferred = ("IfcBlock", "IfcCsgPrimitive3D", "IfcAxis2Placement3D", "IfcLabel")
        cls = min(type_.classes, key=lambda each: each.__name__ not in preferred)
        if not issubclass(cls, ifcxml.Entity):
            return cls(simple(cls._type, depth))
        name = {
            "IfcCurve": "IfcPolyline",
            "IfcSurface": "IfcPlane",
            "IfcPoint": "IfcCartesianPoint",
        }
        return filled(cls._type.release.entities[name.get(cls.__name__, cls.__name__)], depth)
    if hasattr(type_, "item"):
        return [simple(type_.item, depth)] * (type_.high or max(type_.low, 1))
    if hasattr(type_, "values"):
        return next(iter(type_.values))
    return {"STRING": "a", "REAL": 1.0, "INTEGER": 1, "BINARY": b"a"}.get(type_.name, True)


@needs_shared
@pytest.mark.parametrize("release", RELEASES)
def test_every_published_derived_attribute_has_a_value(release):
    published = {
        entity: [name.rpartition(".")[2] for name, _ in clause(body, "DERIVE")]
        for entity, body in declarations(release, "ENTITY").items()
    }
    without_value = set()
    for type_ in concrete_types(release):
        names = {name for each in type_.names for name in published[each]}
        # IFC2X3 declares Dim on most kinds of surface, and we on all of them.
        extra = {"Dim"} if "IfcSurface" in type_.names else set()
        assert names | extra == set(derived_names(type_.cls)), type_.name
        entity = filled(type_) if names else None
        without_value |= {(type_.name, name) for name in names if getattr(entity, name) is None}
    # The standard gives these curves no dimensionality.
    curves = (
        () if release == "IFC2X3" else ("IfcSurfaceCurve", "IfcIntersectionCurve", "IfcSeamCurve")
    )
    assert without_value == {(each, "Dim") for each in curves}


@pytest.mark.parametrize("release", RELEASES)
def test_a_faulty_value_gives_none_or_plays_no_part(release):
    stranger = load_release(release).entities["IfcPerson"].cls()
    for type_ in concrete_types(release):
        names = derived_names(type_.cls)
        for attribute in type_.attributes.values() if names else ():
            entity = filled(type_)
            sound = {name: repr(getattr(entity, name)) for name in names}
            for faulty in (None, stranger, object()):
                object.__setattr__(entity, attribute.name, faulty)
                for name in names:
                    value = getattr(entity, name)
                    defaults = faulty is None and not attribute.required
                    assert value is None or defaults or repr(value) == sound[name], (
                        attribute,
                        name,
                    )


def numbers_in(value):
    """A value of ours or of IfcOpenShell's as a flat list, with an entity's values for it."""
    if isinstance(value, ifcxml.Entity):
        return numbers_in([getattr(value, name) for name in value._type.attributes])
    if hasattr(value, "get_info"):
        return numbers_in(list(value))
    if isinstance(value, list | tuple):
        return [each for item in value for each in numbers_in(item)]
    return [] if value is None else [value]


@pytest.mark.filterwarnings("ignore::ifcxml.DataLossWarning")
@pytest.mark.parametrize("file", [*corpus_files("step/ifc4*/*"), *corpus_files("ifcxml/*.ifc")])
def test_values_equal_those_of_ifcopenshell(file):
    theirs = pytest.importorskip("ifcopenshell").open(file)
    compared = 0
    for type_, entities in population_of(ifcxml.read(file)).groups.items():
        for entity in list(entities)[:INSTANCES_COMPARED_PER_TYPE]:
            twin = theirs.by_id(int(entity.id.lstrip("i#")))
            for name in set(derived_names(type_.cls)) - ARRAYS:
                expected = pytest.approx(numbers_in(getattr(twin, name)))
                assert numbers_in(getattr(entity, name)) == expected, (entity, name)
                compared += 1
    assert compared
