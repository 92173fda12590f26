import pytest

import ifcxml
from ifcxml.core.population import population_of
from ifcxml.properties import predefined_type
from ifcxml.validation.views.view import load_view
from samples import pot_bearings
from tests.support.objects import Workshop


def codes(model, view):
    findings = ifcxml.validate(model, view=view, layers=["view"]).findings
    assert all(each.severity == "error" for each in findings)
    return [(each.entity, each.rule) for each in findings]


@pytest.fixture
def view_of(tmp_path):
    def write(text, releases='releases = ["IFC4"]'):
        path = tmp_path / "mine.toml"
        path.write_text(f"{releases}\n{text}", "utf-8")
        return path

    return write


@pytest.mark.parametrize("as_file", [False, True])
def test_the_pot_bearings_pass_and_a_diameter_fails_the_view_alone(as_file, tmp_path):
    model = pot_bearings.build()

    def findings(**options):
        if as_file:
            assert model.write(tmp_path / "bearings.ifcxml") == []
        return ifcxml.validate(
            tmp_path / "bearings.ifcxml" if as_file else model, **options
        ).findings

    assert findings(view="bridge") == []
    bearing = model.by_type("IfcMechanicalFastener")[0]
    bearing.NominalDiameter = 500
    assert findings() == []
    (found,) = findings(view="bridge")
    assert (found.layer, found.rule, found.global_id) == ("view", "view-unset", bearing.GlobalId)
    assert found.message == "NominalDiameter shall not be set in Bridge View."


def test_the_pot_bearings_are_modelled_as_the_view_describes():
    bearings = pot_bearings.build().by_type("IfcMechanicalFastener")
    assert len(bearings) == 2
    for bearing in bearings:
        assert predefined_type(bearing) == "PotBearing"
        assert bearing.ContainedInStructure[0].RelatingStructure.is_a("IfcBridge")
        (connection,) = bearing.IsConnectionRealization
        assert connection.RelatingElement.is_a("IfcCivilElement")
        assert connection.RelatedElement.is_a("IfcBeam")
        assert bearing.ReferencedBy[0].RelatedObjects[0].is_a("IfcStructuralPointConnection")


def test_the_bridge_view():
    shop = Workshop("IFC4X2")
    shop.IfcOpeningElement()
    shop.IfcProjectionElement(ObjectType="Corbel")
    shop.IfcBeam(ObjectType="Girder")
    shop.IfcMechanicalFastener(NominalDiameter=1, NominalLength=1)
    shop.IfcMechanicalFastenerType(NominalDiameter=1)
    assert codes(shop.model, "Bridge") == [
        ("IfcProjectionElement", "view-entity"),
        ("IfcBeam", "view-unset"),
        *[("IfcMechanicalFastener", "view-unset")] * 2,
    ]


def test_another_release_gets_one_error():
    shop = Workshop("IFC4")
    shop.IfcBeam(ObjectType="Girder")
    assert codes(shop.model, "bridge") == [(None, "view-release")]


def test_a_view_of_ones_own(view_of):
    view = view_of("""
        [IfcElement]
        required = ["Name"]
        [IfcFastener]
        required = ["Name", "IsTypedBy"]
        values.PredefinedType = ["weld"]
        [IfcSlab]
        barred = true
        [IfcWall]
        subtypes = []
    """)
    shop = Workshop()
    shop.IfcFastener(PredefinedType="GLUE")
    weld = shop.IfcFastener(Name="", PredefinedType="WELD")
    shop.IfcRelDefinesByType(RelatedObjects=[weld], RelatingType=shop.IfcFastenerType())
    shop.IfcSlabStandardCase()
    shop.IfcWall(Name="A")
    shop.IfcWallStandardCase()
    assert [each.message for each in load_view(view).faults(population_of(shop.model))] == [
        "PredefinedType is GLUE, but mine allows only WELD.",
        "Name is required in mine but not set.",
        "IsTypedBy is required in mine but not set.",
        "mine allows no IfcSlab.",
        "mine allows no kind of IfcWall, not IfcWallStandardCase.",
    ]


def test_a_name_may_be_of_one_release_only(view_of):
    view = view_of('[IfcWall]\nrequired = ["PredefinedType"]', 'releases = ["IFC2X3", "ifc4"]')
    for release, expected in (("IFC2X3", []), ("IFC4", [("IfcWall", "view-required")])):
        shop = Workshop(release)
        shop.IfcWall()
        assert codes(shop.model, str(view)) == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[IfcWall", "TOML"),
        ("name = 1", "name takes a string"),
        ('release = "IFC4"', "Did you mean releases"),
        ("[IfcWal]", "no such entity in IFC4. Did you mean IfcWall"),
        ('[IfcWall]\nrequire = ["Name"]', "Did you mean required"),
        ('[IfcWall]\nunset = "Name"', "list of strings"),
        ('[IfcWall]\nunset = ["ObjecType"]', "Did you mean ObjectType"),
        ('[IfcWall]\nunset = ["GlobalId"]', "IFC4 requires it"),
        ('[IfcWall]\nbarred = "yes"', "true or false"),
        ('[IfcWall]\nsubtypes = ["IfcBeam"]', "not a subtype of IfcWall"),
        ('[IfcWall]\nvalues = ["SHEAR"]', "a list for each attribute"),
        ('[IfcWall]\nvalues.Name = ["A"]', "enumeration"),
        ("[IfcWall]\nvalues.PredefinedType = []", "no value"),
        ('[IfcWall]\nvalues.PredefinedType = ["SHEER"]', "Did you mean SHEAR"),
        ('[IfcRoot]\nunset = ["Name"]\n[IfcWall]\nrequired = ["Name"]', "both unset"),
    ],
)
def test_a_faulty_view_names_file_and_cause(view_of, text, words):
    with pytest.raises(ifcxml.InvalidValueError, match=f"mine.toml: .*{words}"):
        load_view(view_of(text))


@pytest.mark.parametrize(
    ("releases", "words"),
    [("", "must name its releases"), ('releases = ["IFC9"]', "not a release")],
)
def test_a_view_needs_releases(view_of, releases, words):
    with pytest.raises(ifcxml.InvalidValueError, match=words):
        load_view(view_of("", releases))


def test_a_view_that_cannot_be_read(tmp_path):
    with pytest.raises(ifcxml.NotFoundError, match="Did you mean bridge"):
        load_view("brige")
    with pytest.raises(ifcxml.FileError, match=r"gone\.toml"):
        load_view(tmp_path / "gone.toml")
    (tmp_path / "latin.toml").write_bytes(b'name = "Br\xfccke"')
    with pytest.raises(ifcxml.InvalidValueError, match="UTF-8"):
        load_view(tmp_path / "latin.toml")
    with pytest.raises(ifcxml.InvalidValueError, match="a name or a path"):
        load_view(7)
