import copy
import random

import pytest

import ifcxml
from ifcxml import ifc4
from ifcxml.comparison.fingerprints import Fingerprints, is_unordered
from ifcxml.values import Bits, Enumeration, TypedValue, mapped
from tests.support.documents import guid, model_of, written
from tests.support.shared import CORPUS, SAMPLES, needs_shared

MODELS = [
    SAMPLES / "steel_connection.ifcxml",
    *(
        pytest.param(CORPUS / name, marks=needs_shared)
        for name in (
            "ifcxml/xbim-four-walls-ifc2x3.ifc",
            "step/ifc4x3/basin-advanced-brep.ifc",
            "step/ifc4/air-terminal-element.ifc",
        )
    ),
]


def texts(a, b, **options):
    return [str(each) for each in ifcxml.diff(a, b, **options)]


def shuffled(model, chance):
    """The same meaning with other ids, in another order, and with every SET in another order."""
    head, records = written(model, format="step").split(b"DATA;\n")
    *lines, end, close = records.splitlines()
    chance.shuffle(lines)
    other = ifcxml.read(head + b"DATA;\n" + b"\n".join([*lines, end, close]))
    result = ifcxml.Model(model.release)
    twins = {entity: result.add(type(entity)()) for entity in other}
    for entity, twin in twins.items():
        for name, attribute in entity._type.attributes.items():
            value = mapped(getattr(entity, name), lambda item: twins.get(item, item))
            if value and is_unordered(attribute.type, value):
                value = chance.sample(value, len(value))
            setattr(twin, name, value)
    return result


def test_the_form_of_a_difference(steel):
    other = copy.deepcopy(steel)
    (weld,) = other.by_type("IfcFastener")
    weld.ObjectPlacement.RelativePlacement.Location.Coordinates = (0, 0, 5)
    path = "ObjectPlacement.RelativePlacement.Location.Coordinates"
    assert texts(steel, other) == [
        f"IfcFastener {weld.GlobalId} 'Weld' {path}: (0, 0, 30) -> (0, 0, 5)"
    ]


def test_what_is_added_and_removed(steel):
    other = copy.deepcopy(steel)
    (weld,) = other.by_type("IfcFastener")
    values = weld.IsDefinedBy[0].RelatingPropertyDefinition
    other.remove(values.HasProperties[0])
    other.add(ifc4.IfcWall(GlobalId=guid(1)))
    other.add(ifc4.IfcMaterial(Name="Steel"))
    assert texts(steel, other) == [
        f"IfcWall {guid(1)}: added",
        f"IfcPropertySet {values.GlobalId} 'Pset_FastenerWeld' "
        "HasProperties: removed IfcPropertySingleValue 'a'",
        f"IfcMaterial {other.by_type('IfcMaterial')[0].id}: added",
    ]


def test_a_changed_shared_entity_is_one_difference():
    def build(height):
        apex = ifc4.IfcCartesianPoint(Coordinates=(0, 0, height))
        rim = [ifc4.IfcCartesianPoint(Coordinates=(n, n * n, 0)) for n in range(300)]
        loops = [ifc4.IfcPolyLoop(Polygon=[rim[n - 1], rim[n], apex]) for n in range(300)]
        faces = [ifc4.IfcFace(Bounds=[ifc4.IfcFaceBound(Bound=each)]) for each in loops]
        random.Random(height).shuffle(faces)
        return model_of(ifc4.IfcOpenShell(CfsFaces=faces))

    (difference,) = ifcxml.diff(build(1), build(2))
    assert (difference.a, difference.b) == ("(0, 0, 1)", "(0, 0, 2)")


def test_sharing_does_not_count_but_which_twin_has_the_style_does():
    def build(styled, shared):
        points = [ifc4.IfcCartesianPoint(Coordinates=(0, 0)) for _ in range(2)]
        items = [ifc4.IfcVertexPoint(VertexGeometry=points[0 if shared else n]) for n in range(2)]
        shapes = [
            ifc4.IfcProductDefinitionShape(
                Representations=[ifc4.IfcShapeRepresentation(Items=[each])]
            )
            for each in items
        ]
        walls = [ifc4.IfcWall(GlobalId=guid(n), Representation=shapes[n]) for n in range(2)]
        return model_of(*walls, ifc4.IfcStyledItem(Item=items[styled]))

    assert texts(build(0, shared=True), build(0, shared=False)) == []
    (difference,) = ifcxml.diff(build(0, shared=True), build(1, shared=True))
    assert (difference.entity, difference.path) == ("IfcStyledItem", "Item")


def test_a_long_list_and_a_long_text_show_where_they_differ():
    def build(odd):
        rows = [(n, odd if n == 70 else 0) for n in range(99)]
        return model_of(
            ifc4.IfcCartesianPointList2D(CoordList=rows),
            ifc4.IfcMaterial(Description="x" * 99 + str(odd) + "y" * 99),
        )

    rows, text = texts(build(1), build(2))
    assert rows.endswith("CoordList[70]: (70, 1) -> (70, 2)")
    assert "x1y" in text
    assert "x2y" in text


def test_types_of_values_and_releases_count():
    a, b = (
        model_of(ifc4.IfcPropertySingleValue(NominalValue=cls("x")))
        for cls in (ifc4.IfcLabel, ifc4.IfcText)
    )
    assert texts(a, b) == ["IfcPropertySingleValue i1 NominalValue: IfcLabel('x') -> IfcText('x')"]
    assert texts(a, ifcxml.Model("IFC4X3")) == ["Model release: IFC4 -> IFC4X3"]


@pytest.mark.parametrize("edition", ["IFC4_2013", "IFC4_ADD1"])
def test_the_edition_does_not_count(steel, edition):
    assert texts(steel, written(steel, edition=edition)) == []


@pytest.mark.parametrize("file", MODELS)
def test_ids_order_and_noise_within_the_tolerance_do_not_count(file):
    model, chance = ifcxml.read(file), random.Random(1)
    other = shuffled(model, chance)
    assert texts(model, other) == []

    def noisy(item):
        return type(item)(item + chance.uniform(-1e-7, 1e-7)) if isinstance(item, float) else item

    for entity in other:
        for name in entity._type.attributes:
            setattr(entity, name, mapped(getattr(entity, name), noisy))
    assert texts(model, other, tolerance=1e-6) == []
    assert texts(model, other, tolerance=1e-12) != []


def meaning(value, depth=0):
    """A value with all that it leads to, up to the rooted entities."""
    if isinstance(value, tuple):
        return [meaning(each, depth) for each in value]
    if not isinstance(value, ifcxml.Entity):
        return repr(value + 0 if type(value) is float else value)
    return getattr(value, "GlobalId", None) or (type(value), meaning(value._type.values_of(value)))


def changed(value, type_, model, chance):
    if isinstance(value, ifcxml.Entity):
        return chance.choice(model.by_type(type(value)))
    if isinstance(value, tuple):
        items, index = list(value), chance.randrange(len(value))
        if not is_unordered(type_, value) and chance.random() < 0.5:
            items[0], items[index] = items[index], items[0]
        else:
            items[index] = changed(
                items[index], getattr(value, "_type", type_).underlying.item, model, chance
            )
        return type(value)(items)
    if isinstance(value, Enumeration):
        return chance.choice(list(type(value)))
    if isinstance(value, str | float) or type(value) is int:
        return type(value)(value + ("!" if isinstance(value, str) else 1))
    return type(value)(not value) if isinstance(value, TypedValue) else not value


@pytest.mark.parametrize("file", MODELS)
def test_any_one_change_is_found(file):
    model, chance = ifcxml.read(file), random.Random(2)
    other = shuffled(model, chance)
    places = [
        (e, a)
        for e in other
        for a in e._type.attributes.values()
        if getattr(e, a.name) not in (None, ())
    ]
    tried = 0
    for entity, attribute in chance.sample(places, 120):
        old = getattr(entity, attribute.name)
        new = changed(old, attribute.type, other, chance)
        if meaning(new) != meaning(old):
            setattr(entity, attribute.name, new)
            differences = texts(model, other)
            assert differences, (entity, attribute)
            if not attribute.type.holds_entities and attribute.name != "GlobalId":
                assert len(differences) == 1, differences
            setattr(entity, attribute.name, old)
            tried += 1
    assert tried > 60


def exported_again(path):
    model = ifcxml.read(path)
    for each in model.by_type("IfcRoot"):
        each.GlobalId = ifcxml.new_guid()
    for each in model.by_type("IfcOwnerHistory"):
        each.CreationDate += 60
    return model


@needs_shared
@pytest.mark.comparison
def test_a_second_export_differs_only_in_what_is_not_ignored():
    path, ignore = CORPUS / "step/buildings/duplex.ifc", ["GlobalId", "OwnerHistory"]
    before, after = ifcxml.read(path), exported_again(path)
    assert ifcxml.diff(before, after, ignore=ignore) == []
    wall, door = after.by_type("IfcWall")[3], after.by_type("IfcDoor")[2]
    wall.Tag = door.Tag = "new"
    relation = next(each for each in door.IsDefinedBy if each.is_a("IfcRelDefinesByProperties"))
    relation.RelatingPropertyDefinition.Description = "changed"
    found = ifcxml.diff(before, after, ignore=[*ignore, "IfcWall.Tag"])
    assert sorted((each.entity, each.path) for each in found) == [
        ("IfcDoor", "Tag"),
        ("IfcPropertySet", "Description"),
    ]
    assert door.Name in {each.name for each in found}


def test_ignoring_global_ids_hides_no_other_change(cli, tmp_path):
    path = SAMPLES / "steel_connection.ifcxml"
    after = exported_again(path)
    after.write(tmp_path / "a.ifc")
    assert cli("diff", path, tmp_path / "a.ifc").code == 1
    assert cli("diff", path, tmp_path / "a.ifc", "--ignore", "GlobalId,OwnerHistory").code == 0
    after.remove(after.by_type("IfcMechanicalFastener")[0])
    found = ifcxml.diff(path, after, ignore=["GlobalId", "OwnerHistory"])
    assert any("IfcMechanicalFastener" in str(each) and each.b is None for each in found)
    with pytest.raises(ifcxml.InvalidValueError, match="Did you mean GlobalId"):
        ifcxml.diff(path, after, ignore=["GlobalIds"])


@pytest.mark.parametrize("size", range(1, 9))
def test_two_lines_of_a_corner_are_told_apart_within_the_tolerance(size):
    def build(noise):
        corners = [[(4.7, 0.3 + size), (4.7, 0.3)], [(4.7, 0.3), (4.7 + size, 0.3)]]
        lines = [
            ifc4.IfcPolyline(
                Points=[ifc4.IfcCartesianPoint(Coordinates=(x + noise, y)) for x, y in line]
            )
            for line in (corners[::-1] if noise else corners)
        ]
        return model_of(ifc4.IfcGeometricSet(Elements=lines))

    assert texts(build(0), build(1e-7), tolerance=1e-6) == []


@pytest.mark.parametrize(("x", "y"), [(-1.0, -2.0), (512.0, 2.0**-52), (-1, -2)])
def test_numbers_with_the_same_hash_are_told_apart(x, y):
    def build(*numbers):
        cls = ifc4.IfcReal if type(x) is float else ifc4.IfcInteger
        points = [ifc4.IfcCartesianPoint(Coordinates=(n, 0)) for n in numbers]
        values = [ifc4.IfcPropertySingleValue(NominalValue=cls(n)) for n in numbers]
        return model_of(
            ifc4.IfcGeometricSet(Elements=points), ifc4.IfcPropertySet(HasProperties=values)
        )

    assert texts(build(x, y), build(y, x)) == []


def test_the_sign_of_zero_does_not_hide_a_new_order():
    def build(*rows):
        return model_of(
            ifc4.IfcPolyline(Points=[ifc4.IfcCartesianPoint(Coordinates=row) for row in rows])
        )

    (text,) = texts(build((0.0, 1), (2, 3)), build((2, 3), (-0.0, 1)))
    assert text == "IfcPolyline i1 Points: order (0, 1) -> (1, 0)"


@pytest.mark.parametrize("tolerance", [0, 1e-6])
def test_set_members_that_differ_only_at_the_end_of_long_chains_are_paired(tolerance):
    def build(*ends):
        chains = [ifc4.IfcBlock(XLength=each + tolerance * ends[0] / 10) for each in ends]
        for _ in range(200):
            chains = [ifc4.IfcBooleanResult(FirstOperand=each) for each in chains]
        return model_of(ifc4.IfcShapeRepresentation(Items=chains))

    assert texts(build(1, 2), build(2, 1), tolerance=tolerance) == []


def test_the_order_in_a_set_does_not_hide_a_new_order_of_the_list_around_it():
    def build(*groups):
        shapes = [
            ifc4.IfcShapeRepresentation(Items=[ifc4.IfcBlock(XLength=each) for each in group])
            for group in groups
        ]
        return model_of(ifc4.IfcProductDefinitionShape(Representations=shapes))

    (text,) = texts(build((1, 2), (3, 4)), build((4, 3), (2, 1)))
    assert text.endswith("Representations: order (0, 1) -> (1, 0)")


def test_the_work_for_nested_sets_grows_linearly(monkeypatch):
    def build():
        item = ifc4.IfcPropertySingleValue()
        for _ in range(40):
            item = ifc4.IfcComplexProperty(HasProperties=[item, ifc4.IfcPropertySingleValue()])
        return model_of(item)

    made, real = [], Fingerprints._made
    monkeypatch.setattr(Fingerprints, "_made", lambda *args: made.append(1) or real(*args))
    assert texts(build(), build()) == []
    assert len(made) == 2 * 81


def test_a_style_may_be_on_any_copy_of_a_part_that_the_other_model_shares():
    def build(shared, styled):
        blocks = [ifc4.IfcBlock(XLength=1) for _ in range(2)]
        shapes = [ifc4.IfcShapeRepresentation(Items=[blocks[n * (not shared)]]) for n in range(2)]
        walls = [
            ifc4.IfcWall(
                GlobalId=guid(n),
                Representation=ifc4.IfcProductDefinitionShape(Representations=[shapes[n]]),
            )
            for n in range(2)
        ]
        return model_of(*walls, ifc4.IfcStyledItem(Item=blocks[styled]))

    assert [texts(build(True, 0), build(False, styled)) for styled in (0, 1)] == [[], []]


def test_a_cycle_that_nothing_leads_into_is_compared():
    def build(usage):
        loop = ifc4.IfcComplexProperty(UsageName=usage)
        loop.HasProperties = [loop]
        return model_of(loop)

    assert texts(build("a"), build("b")) == ["IfcComplexProperty i1 UsageName: 'a' -> 'b'"]


def test_what_python_takes_for_equal_may_differ():
    def build(padding, cls):
        texture = ifc4.IfcBlobTexture(RasterCode=Bits.padded(b"\xa0", padding))
        return model_of(texture, ifc4.IfcPropertyListValue(ListValues=[cls("x")]))

    found = ifcxml.diff(build(4, ifc4.IfcLabel), build(5, ifc4.IfcText))
    assert sorted(each.path for each in found) == ["ListValues", "RasterCode"]
