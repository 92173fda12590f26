import ifcopenshell.geom
import openbim_ifc
import pytest

import ifcxml
from samples.__main__ import SCRIPTS, numbered
from tests.support.documents import contents, written
from tests.support.published import published_errors
from tests.support.shared import SAMPLES, needs_shared

NAMES = [each.__name__.rpartition(".")[2] for each in SCRIPTS]


@pytest.mark.parametrize(("script", "name"), list(zip(SCRIPTS, NAMES, strict=True)), ids=NAMES)
def test_the_file_is_what_its_script_writes_and_is_valid(script, name):
    file = SAMPLES / f"{name}.ifcxml"
    assert written(numbered(script.build())) == file.read_bytes()
    assert ifcxml.validate(file).findings == []


@needs_shared
@pytest.mark.parametrize("name", [each for each in NAMES if each != "vibration_damper"])
def test_the_published_xsd_accepts_it(name):
    file = SAMPLES / f"{name}.ifcxml"
    assert published_errors(file.read_bytes(), ifcxml.read(file).edition) == []


@pytest.mark.parametrize(
    ("name", "profile"), [("steel_connection", "IFC4"), ("vibration_damper", "IFC4X3_ADD2")]
)
def test_openbim_ifc_reads_it(name, profile):
    data = (SAMPLES / f"{name}.ifcxml").read_bytes()
    theirs = openbim_ifc.IfcModel.parse_ifcxml(data, xsd_profile=profile)
    assert ifcxml.diff(theirs.write(), data) == []


def test_ifcopenshell_builds_its_geometry(steel):
    file = ifcxml.to_ifcopenshell(steel)
    shape = ifcopenshell.geom.create_shape(
        ifcopenshell.geom.settings(), file.by_type("IfcColumn")[0]
    )
    assert max(shape.geometry.verts[2::3]) == pytest.approx(3.0)
    assert contents(ifcxml.from_ifcopenshell(file)) == contents(steel)


@pytest.mark.parametrize(
    ("layer", "count"),
    {"syntax": 1, "xsd": 4, "schema": 4, "rule": 3, "view": 1, "pset": 2}.items(),
)
def test_each_invalid_sample_shows_its_layer(layer, count):
    view = "bridge" if layer == "view" else None
    report = ifcxml.validate(SAMPLES / f"invalid/{layer}.ifcxml", view=view)
    assert [each.layer for each in report.findings] == [layer] * count
