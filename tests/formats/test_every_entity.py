from io import BytesIO

import pytest

import ifcxml
from ifcxml.editions import EDITIONS, RELEASES
from tests.support.documents import contents, written
from tests.support.everything import NO_ROOM, everything, everything_with_room
from tests.support.published import published_errors
from tests.support.shared import needs_shared


# Compiling a whole XSD takes many seconds, so one edition must do for `make test`.
@pytest.mark.parametrize(
    "edition",
    [
        each if each == "IFC4" else pytest.param(each, marks=pytest.mark.comparison)
        for each in EDITIONS
    ],
)
def test_survives_ifcxml(edition):
    model, stream = everything(edition), BytesIO()
    assert len(model) > 550
    warnings = model.write(stream, edition=edition)
    has_no_room = edition not in ("IFC2X3", "IFC4_2013", "IFC4_ADD1")
    assert [each.entity for each in warnings] == [NO_ROOM] * has_no_room
    back = ifcxml.read(stream.getvalue())
    assert back.edition == edition
    assert [each.rule for each in back.findings] == ["xsd-defect"] * has_no_room
    assert contents(back) == contents(model)
    assert ifcxml.validate(stream.getvalue(), layers=["xsd"]).valid


@needs_shared
# The published IFC4X3 XSD does not compile; tests/xsd compares ours with it and validates there.
@pytest.mark.parametrize("edition", [each for each in EDITIONS if each != "IFC4X3"])
@pytest.mark.comparison
def test_is_valid_for_the_published_xsd(edition):
    assert published_errors(everything_with_room(edition), edition) == []


@pytest.mark.parametrize("release", RELEASES)
def test_survives_step(release):
    model = everything(release)
    assert contents(ifcxml.read(written(model, format="step"), strict=True)) == contents(model)


@pytest.mark.parametrize("release", RELEASES)
def test_ifcopenshell_takes_the_step_and_gives_it_back(release):
    model = everything(release)
    file = ifcxml.to_ifcopenshell(model)
    assert [each.is_a() for each in sorted(file, key=lambda e: e.id())] == [
        type(e).__name__ for e in model
    ]
    assert ifcxml.diff(ifcxml.from_ifcopenshell(file), model, tolerance=1e-9) == []


@pytest.mark.parametrize("edition", ["IFC4_2013", "IFC4_ADD1"])
def test_an_older_edition_carries_what_it_does_not_know(edition):
    model, stream = everything("IFC4"), BytesIO()
    warnings = model.write(stream, edition=edition)
    assert "IfcPolygonalFaceSet" in {w.entity for w in warnings if w.rule == "not-in-edition"}
    assert contents(ifcxml.read(stream.getvalue())) == contents(model)
