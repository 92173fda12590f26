"""What the builder makes, as the normative rules and IfcOpenShell's mesher see it."""

import math
import re

import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.geolocation
import ifcopenshell.util.shape
import numpy
import pytest

import ifcxml
from ifcxml import ifc2x3, ifc4, queries
from ifcxml.build import Box, Builder, Cylinder, Extrusion, Mesh
from ifcxml.editions import RELEASES
from tests.support.documents import written
from tests.support.shared import ROOT

SQUARE = [(0, 0), (1000, 0), (1000, 1000), (0, 1000)]
HOLE = [(100, 100), (300, 100), (300, 600), (100, 600)]
APEX = [(x, y, 0) for x, y in SQUARE] + [(500, 500, 900)]
PYRAMID = [(0, 3, 2, 1), (0, 1, 4), (1, 2, 4), (2, 3, 4), (3, 0, 4)]
TRIANGLES = [(0, 3, 2), (0, 2, 1), *PYRAMID[1:]]
TWO = Mesh(
    APEX + [(x + 2000, y, z) for x, y, z in APEX],
    PYRAMID + [[each + 5 for each in face] for face in PYRAMID],
)
# The bounds in metres and the volume of each product of `house`.
EXPECTED = {
    "Wall": ((-1, 1.9, 3), (3, 2.1, 5.5), 4 * 0.2 * 2.5 - 0.9 * 0.2 * 2),
    "Door": ((1.05, 1.98, 3), (1.95, 2.02, 5), 0.9 * 0.04 * 2),
    "Slab": ((0, 0, 2.8), (1, 1, 3), (1 - 0.1) * 0.2),
    "Joist": ((10, -0.05, 3.4), (13, 0.05, 3.6), (0.1 * 0.2 - 0.09 * 0.18) * 3),
    "Turned": ((9.5, -2, 3.5), (10.5, 2, 4.5), 4),
    "Bolt": ((-0.1, -0.1, 3), (0.1, 0.1, 3.5), math.pi * (0.05**2 * 0.4 + 0.1**2 * 0.1)),
    "Polygons": ((0, 0, 3), (1, 1, 3.9), 0.3),
    "Triangles": ((0, 0, 3), (1, 1, 3.9), 0.3),
    "Inside out": ((0, 0, 3), (1, 1, 3.9), 0.3),
    "Two": ((0, 0, 3), (3, 1, 3.9), 0.6),
    "Tent": ((0, 0, 3), (1, 1, 3.9), None),
    "Room": ((0, 0, 3), (1, 1, 3.9), 0.3),
}


def house(release):
    works = Builder(release, "House", author="A", organization="B")
    works.storey("Ground")
    floor = works.storey("First", 3000)

    def place(entity, name, *arguments, **options):
        return works.place(works.new(entity, Name=name), *arguments, **options)

    works.material("Brick", "#ff8000")
    wall = place("IfcWall", "Wall", floor, Box(4000, 200, 2500), at=(1000, 2000, 0))
    opening = place("IfcOpeningElement", "Opening", wall, Box(900, 400, 2000), at=(500, 0, 0))
    place("IfcDoor", "Door", opening, Box(900, 40, 2000), colour=(0, 0.5, 1, 0.25))
    slab = Extrusion([*SQUARE, SQUARE[0]], 200, holes=[HOLE], at=(0, 0, -200))
    place("IfcSlab", "Slab", floor, slab, material="Brick")
    frame = place("IfcElementAssembly", "Frame", floor, at=(10000, 0, 500))
    sizes = {"OverallWidth": 100, "OverallDepth": 200, "WebThickness": 10, "FlangeThickness": 10}
    joist = Extrusion(works.new("IfcIShapeProfileDef", **sizes), 3000)
    place("IfcBeam", "Joist", frame, joist, z_axis=(2, 0, 0), material="Steel")
    place("IfcMember", "Turned", frame, Box(4000, 1000, 1000), x_axis=(0, 1, 0), material="Steel")
    bolt = [Cylinder(50, 400), Cylinder(100, 100, at=(0, 0, 400))]
    place("IfcMechanicalFastener", "Bolt", floor, bolt, colour="#ff0000")
    place("IfcRoof", "Polygons", floor, Mesh(APEX, PYRAMID))
    place("IfcRoof", "Triangles", floor, Mesh(numpy.array(APEX), numpy.array(TRIANGLES)))
    place("IfcRoof", "Inside out", floor, Mesh(APEX, [each[::-1] for each in PYRAMID]))
    place("IfcRoof", "Two", floor, TWO)
    place("IfcRoof", "Tent", floor, Mesh(APEX, PYRAMID[1:]))
    place("IfcSpace", "Room", floor, Mesh(APEX, TRIANGLES))
    place("IfcDistributionPort", "Port", place("IfcDistributionElement", "Pump", floor))
    place("IfcAnnotation", "Note", floor)
    if release != "IFC2X3":
        place("IfcSpatialZone", "Zone", floor, Box(1, 1, 1))
        place("IfcSurfaceFeature", "Mark", frame, Box(1, 1, 1))
        works.georeference("EPSG:25832", (458_000, 5_438_000, 110), angle=90)
    place("IfcProjectionElement", "Corbel", place("IfcColumn", "Column", floor), Box(1, 1, 1))
    return works.model


@pytest.fixture(scope="module", params=RELEASES)
def model(request):
    return house(request.param)


def named(model, name):
    (found,) = [each for each in model.by_type("IfcProduct") if each.Name == name]
    return found


def meshed(file, name):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    settings.set("mesher-angular-deflection", 0.05)
    return ifcopenshell.geom.create_shape(settings, named(file, name))


def test_it_passes_every_layer_and_the_normative_rules(model):
    report = ifcxml.validate(written(model, strict=True), normative=True)
    unavoidable = {
        "IFC4X1": [("IFC101", None)],
        "IFC4X2": [("IFC101", None)],
        "IFC4X3": [("SPS005", "IfcProjectionElement")],
    }
    assert [(e.rule, e.entity) for e in report.findings] == unavoidable.get(model.release, [])


def test_ifcopenshell_meshes_it_with_the_right_bounds_and_volumes(model):
    file = ifcxml.to_ifcopenshell(model)
    for name, (low, high, volume) in EXPECTED.items():
        shape = meshed(file, name)
        points = ifcopenshell.util.shape.get_vertices(shape.geometry)
        assert [*points.min(0), *points.max(0)] == pytest.approx([*low, *high], abs=1e-3), name
        corners = points[ifcopenshell.util.shape.get_faces(shape.geometry)]
        signed = numpy.linalg.det(corners).sum() / 6
        assert volume is None or signed == pytest.approx(volume, rel=2e-3), name


def test_ifcopenshell_sees_the_colours_and_materials(model):
    file = ifcxml.to_ifcopenshell(model)
    expected = {"Door": (0, 0.5, 1, 0.75), "Slab": (1, 128 / 255, 0, 0), "Bolt": (1, 0, 0, 0)}
    for name, colour in expected.items():
        shape = meshed(file, name)  # its geometry lives only as long as it does
        (style,) = shape.geometry.materials
        found = (style.diffuse.r(), style.diffuse.g(), style.diffuse.b(), style.transparency)
        assert found == pytest.approx(colour)
    (steel,) = {ifcopenshell.util.element.get_material(named(file, e)) for e in ("Joist", "Turned")}
    assert steel.Name == "Steel"
    assert len(model.by_type("IfcRelAssociatesMaterial")) == 2


def test_the_relationships(model):
    floor, frame = named(model, "First"), named(model, "Frame")
    assert [each.Name for each in queries.parts(named(model, "Building"))] == ["Ground", "First"]
    assert floor.Elevation == (None if model.release == "IFC4X3" else 3000)
    assert floor.CompositionType == "ELEMENT"
    assert [each.Name for each in queries.parts(frame)][:2] == ["Joist", "Turned"]
    (containment,) = floor.ContainsElements
    assert {"Wall", "Door", "Frame", "Note"} <= {each.Name for each in containment.RelatedElements}
    (filling,) = named(model, "Door").FillsVoids
    assert filling.RelatingOpeningElement.VoidsElements[0].RelatingBuildingElement.Name == "Wall"
    assert named(model, "Column").HasProjections[0].RelatedFeatureElement.Name == "Corbel"
    port = named(model, "Port")
    if model.release == "IFC2X3":
        assert port.ContainedIn[0].RelatedElement.Name == "Pump"
        owner = floor.OwnerHistory.OwningUser
        assert (owner.ThePerson.FamilyName, owner.TheOrganization.Name) == ("A", "B")
    else:
        assert port.Nests[0].RelatingObject.Name == "Pump"
        assert floor.ReferencesElements[0].RelatedElements == (named(model, "Zone"),)
        assert floor.OwnerHistory is None


def test_the_kinds_of_mesh(model):
    def kinds(name):
        shapes = named(model, name).Representation.Representations
        return [item.is_a()[3:] for shape in shapes for item in shape.Items]

    if model.release == "IFC2X3":
        assert (kinds("Two"), kinds("Tent")) == (["FacetedBrep"] * 2, ["ShellBasedSurfaceModel"])
        (outline,) = named(model, "Room").Representation.Representations[1].Items[0].Elements
        assert sorted(each.Coordinates for each in outline.Points[1:]) == sorted(SQUARE)
        return
    assert (kinds("Two"), kinds("Room")) == (["PolygonalFaceSet"] * 2, ["TriangulatedFaceSet"])
    closed = [each.Closed for each in model.by_type("IfcTessellatedFaceSet")]
    assert closed == [True] * 5 + [False, True]


def test_equal_points_of_a_mesh_are_merged():
    works = Builder("IFC4", "Soup")
    points = [APEX[index] for face in TRIANGLES for index in face]
    faces = [range(start, start + 3) for start in range(0, 18, 3)]
    works.place(ifc4.IfcRoof(), works.storey("S"), Mesh(points, faces))
    (mesh,) = works.model.by_type("IfcTriangulatedFaceSet")
    assert (len(mesh.Coordinates.CoordList), mesh.Closed) == (5, True)


@pytest.mark.parametrize("release", ["IFC2X3", "IFC4X3"])
@pytest.mark.parametrize(
    ("unit", "metres"), {"mm": 0.001, "cm": 0.01, "m": 1, "in": 0.0254, "ft": 0.3048}.items()
)
def test_units(release, unit, metres):
    works = Builder(release, "Units", unit=unit)
    works.place(works.new("IfcWall", Name="Wall"), works.storey("S"), Box(1, 1, 2))
    if release != "IFC2X3":
        assert works.georeference("EPSG:2263", (0, 0, 0), map_unit="us-ft").Scale == pytest.approx(
            metres / 0.3048006096
        )
    assert ifcxml.validate(works.model, normative=True).findings == []
    side = 0.3048 if unit in ("in", "ft") else 1
    assert queries.unit_scale(works.model, "AREAUNIT") == pytest.approx(side**2)
    assert queries.unit_scale(works.model, "VOLUMEUNIT") == pytest.approx(side**3)
    file = ifcxml.to_ifcopenshell(works.model)
    shape = meshed(file, "Wall")
    assert max(shape.geometry.verts) == pytest.approx(2 * metres)


def test_ifcopenshell_finds_the_place_on_the_map():
    file = ifcxml.to_ifcopenshell(house("IFC4"))
    found = ifcopenshell.util.geolocation.auto_xyz2enh(file, 2000, 0, 1000)
    assert found == pytest.approx((458_000, 5_438_002, 111), abs=1e-6)


def test_what_the_user_set_is_kept():
    works = Builder("IFC2X3", "Kept")
    site = works.place(ifc2x3.IfcSite(GlobalId="0" * 22, CompositionType="COMPLEX"))
    assert (site.GlobalId, site.CompositionType) == ("0" * 22, "COMPLEX")
    assert works.add(ifc2x3.IfcWallType()).PredefinedType == "NOTDEFINED"
    assert works.place(ifc2x3.IfcSlab(), site).PredefinedType is None
    works.storey("S")
    assert works.model.by_type("IfcSite") == [site]


def test_a_profile_stands_upright_along_any_level_axis():
    works = Builder("IFC4", "Axes")
    beam = works.place(ifc4.IfcBeam(), works.storey("S"), z_axis=(1, 0, 0))
    assert queries.world_placement(beam)[:3] == ((0, 0, 1, 0), (1, 0, 0, 0), (0, 1, 0, 0))


def test_a_product_that_is_nested_already_is_not_contained_too():
    works = Builder("IFC4", "Nested")
    floor = works.storey("S")
    door, handle = works.place(ifc4.IfcDoor(), floor), ifc4.IfcDiscreteAccessory()
    works.add(ifc4.IfcRelNests(RelatingObject=door, RelatedObjects=[handle]))
    works.place(handle, door, Box(1, 1, 1))
    assert (handle.Decomposes, handle.ContainedInStructure) == ((), ())
    assert handle.ObjectPlacement.PlacementRelTo is door.ObjectPlacement


BENT = [*APEX[:3], (0, 1000, 1), APEX[4]]
FAR_HOLE = [(x + 2000, y) for x, y in HOLE]
MIXED = Mesh(TWO.points, TWO.faces[:5] + [each[::-1] for each in TWO.faces[5:]])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"body": Box(1, 0, 1)}, "Box.depth must be greater than 0, not 0"),
        ({"body": Cylinder(math.nan, 1)}, "Cylinder.radius must be a finite number"),
        ({"body": Extrusion(SQUARE[:2], 1)}, "three different corners"),
        ({"body": Extrusion([(0, 0), (1, 0), (2, 0)], 1)}, "crosses or touches itself"),
        ({"body": Extrusion([(0, 0), (1, 1), (1, 0), (0, 1)], 1)}, "crosses or touches itself"),
        ({"body": Extrusion(APEX, 1)}, "must have 2 numbers, not 3"),
        ({"body": Extrusion(SQUARE, 1, holes=[FAR_HOLE])}, r"holes\[0\] must lie inside"),
        ({"body": Extrusion(SQUARE, 1, holes=[[(5, 5), (9, 0), (9, 9)]])}, "must lie inside"),
        ({"body": Extrusion(SQUARE, 1, holes=[HOLE, HOLE])}, r"holes\[1\] overlaps"),
        ({"body": Extrusion(ifc2x3.IfcCircleProfileDef(Radius=1), 1)}, "IfcProfileDef of IFC4"),
        ({"body": Mesh(APEX, [(1, 2, 5)])}, "index 5, but the points are 0 to 4"),
        ({"body": Mesh(APEX, [(1, 2, -1)])}, "index -1"),
        ({"body": Mesh(APEX, [(1, 2, 2)])}, "three different corners"),
        ({"body": Mesh(APEX, [])}, "at least one face"),
        ({"body": Mesh(BENT, PYRAMID)}, r"faces\[0\] is not flat"),
        ({"body": Mesh(APEX, [(0, 1, 2, 3), *PYRAMID[1:]])}, "must turn the same way"),
        ({"body": MIXED}, "inwards and some outwards"),
        ({"body": [Box(1, 1, 1), TWO]}, "not of both"),
        ({"body": []}, "body takes"),
        ({"body": (1, 2, 3)}, "body takes"),
        ({"at": (1, 2)}, "at must have 3 numbers"),
        ({"z_axis": (0, 0, 0)}, "z_axis must point somewhere"),
        ({"x_axis": (0, 0, -3)}, "must not be parallel"),
        ({"body": Box(1, 1, 1), "colour": (255, 0, 0)}, "numbers from 0 to 1"),
        ({"body": Box(1, 1, 1), "colour": "red"}, "'#rrggbb'"),
        ({"colour": "#ff0000"}, "needs a body"),
        ({"material": 5}, "IfcMaterialSelect"),
        ({"product": ifc4.IfcOpeningElement()}, "within an IfcElement, not IfcBuildingStorey"),
        ({"product": ifc4.IfcSite()}, "within an IfcProject or IfcSite"),
        ({"product": ifc4.IfcSpace()}, "needs a body"),
        ({"product": ifc4.IfcSpace(), "body": Mesh(APEX, PYRAMID[1:])}, "must be closed"),
        ({"product": ifc4.IfcAnnotation(), "material": "Ink"}, "cannot have a material"),
        ({"product": ifc2x3.IfcWall()}, "is of IFC2X3, not IFC4"),
        ({"product": ifc4.IfcWall}, "takes an instance of a product"),
        ({"product": ifc4.IfcWall(ObjectPlacement=ifc4.IfcLocalPlacement())}, "placement already"),
        ({"within": None}, "not IfcProject"),
        ({"within": ifc4.IfcSite()}, "must be placed in this model"),
    ],
)
def test_a_faulty_call_says_why_and_adds_nothing(options, message):
    works = Builder("IFC4", "Faults")
    arguments = {"product": ifc4.IfcWall(), "within": works.storey("S"), **options}
    before = written(works.model)
    with pytest.raises(ifcxml.InvalidValueError, match=message):
        works.place(**arguments)
    assert written(works.model) == before


def test_other_faulty_calls():
    works = Builder("IFC4", "Faults")
    assert works.material("Steel", "#000000") is works.material("Steel", (0, 0, 0))
    works.georeference("EPSG:25832", (0, 0, 0))
    calls = {
        "another colour already": lambda: works.material("Steel", "#ffffff"),
        "georeferenced already": lambda: works.georeference("EPSG:25832", (0, 0, 0)),
        "a code such as": lambda: Builder("IFC4", "").georeference("UTM", (0, 0, 0)),
        "no map conversion": lambda: Builder("IFC2X3", "").georeference("EPSG:25832", (0, 0, 0)),
        "unit must be 'mm'": lambda: Builder("IFC4", "", unit="yd"),
    }
    for message, call in calls.items():
        with pytest.raises(ifcxml.InvalidValueError, match=message):
            call()


def test_the_beam_and_bolt_of_the_docs_take_less_code_than_with_ifcopenshell():
    page = (ROOT / "docs" / "building.md").read_text("utf-8")
    assert len(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1]) < 1151 / 2


def slab_with(outline, holes):
    builder = Builder("IFC4", "Holes")
    body = Extrusion(outline, 1, holes=holes)
    builder.place(builder.new("IfcSlab"), within=builder.storey("1"), body=body)
    return builder.model.by_type("IfcArbitraryProfileDefWithVoids")[0]


def square(x, y, size=10):
    return [(x, y), (x + size, y), (x + size, y + size), (x, y + size)]


@pytest.mark.parametrize(
    ("last", "message"),
    [
        (square(-45, -45), None),
        (square(110, 70), r"holes\[100\] overlaps or touches holes\[35\]"),  # at a corner
        (square(182, 182, 2), r"holes\[100\] overlaps or touches holes\[99\]"),  # inside it
        (square(38, 18, 14), r"holes\[100\] overlaps or touches holes\[12\]"),  # around it
        (square(-400, -400), "must lie inside"),  # within the outline's box
        (square(495, -5), "must lie inside"),
    ],
)
def test_one_hole_among_many(last, message):
    circle = [
        (500 * math.cos(n * math.pi / 50), 500 * math.sin(n * math.pi / 50)) for n in range(100)
    ]
    holes = [*(square(20 * (n % 10), 20 * (n // 10)) for n in range(100)), last]
    if message is None:
        assert len(slab_with(circle, holes).InnerCurves) == 101
    else:
        with pytest.raises(ifcxml.InvalidValueError, match=message):
            slab_with(circle, holes)


def test_a_material_is_found_whatever_was_done_to_the_model():
    builder = Builder("IFC4", "Materials")
    steel, oak = builder.material("Steel"), builder.material("Oak")
    glass = builder.model.add(ifc4.IfcMaterial(Name="Glass"))
    steel.Name = "Iron"
    builder.model.remove(oak)
    assert (builder.material("Glass"), builder.material("Iron")) == (glass, steel)
    assert builder.material("Steel") is not steel
    assert builder.material("Oak") is not oak
    assert len(builder.model.by_type("IfcMaterial")) == 4
