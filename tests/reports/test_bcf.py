"""The BCF report, against the published XSDs, bcf-client and IfcOpenShell's meshes."""

import io
import math
from functools import cache
from zipfile import ZipFile

import numpy as np
import pytest
from lxml import etree

import ifcxml
from ifcxml import reports
from ifcxml.reports.bounds import Bounds
from tests.support import ids
from tests.support.shared import CORPUS, STANDARD, corpus_files, needs_shared, parse_xml

NAME, DESCRIPTION = ids.attribute("Name"), ids.attribute("Description")
NAMED = ids.document(ids.specification(NAME))
# A cube of 2 m, whose centre is 1 m above its placement.
CUBE = (
    "#800=IFCEXTRUDEDAREASOLID(#801,$,#802,2000.);#802=IFCDIRECTION((0.,0.,1.));"
    "#801=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2000.,2000.);"
    "#803=IFCSHAPEREPRESENTATION($,'Body','SweptSolid',(#800));"
    "#804=IFCPRODUCTDEFINITIONSHAPE($,$,(#803));\n"
)


def guid(number):
    return f"{number:022}"


def placement(number, metres):
    return (
        f"#{number}=IFCLOCALPLACEMENT($,#{number + 1});"
        f"#{number + 1}=IFCAXIS2PLACEMENT3D(#{number + 2},$,$);"
        f"#{number + 2}=IFCCARTESIANPOINT(({metres * 1000}.,0.,0.));"
    )


def wall(number, metres, name="$", global_id="@", shape="#804"):
    place = placement(100 + 10 * number, metres)
    return f"#{number}=IFCWALL({global_id},{name},$,$,#{100 + 10 * number},{shape},$,$);{place}\n"


@cache
def xsd(name):
    return etree.XMLSchema(file=str(STANDARD / "bcf" / f"{name}.xsd"))


class Topic:
    def __init__(self, archive, folder):
        self.markup = parse_xml(archive.read(f"{folder}/markup.bcf"))
        self.guid = self.markup.find("Topic").get("Guid")
        self.title = self.markup.findtext("Topic/Title")
        self.description = self.markup.findtext("Topic/Description")
        entries = self.markup.findall("Viewpoints")
        self.views = [
            parse_xml(archive.read(f"{folder}/{e.findtext('Viewpoint')}")) for e in entries
        ]
        self.selected = [each for view in self.views for each in selection_of(view)]
        assert self.guid == folder
        assert [each.get("Guid") for each in entries] == [each.get("Guid") for each in self.views]


def selection_of(view):
    return [each.get("IfcGuid") for each in view.iterfind("Components/Selection/Component")]


def topics_in(data):
    """Each file is checked against its XSD, if those are at hand."""
    archive = ZipFile(io.BytesIO(data))
    names = archive.namelist()
    assert len(set(names)) == len(names)
    assert parse_xml(archive.read("bcf.version")).get("VersionId") == "2.1"
    for name in names if STANDARD.is_dir() else ():
        kind = {"version": "version", "bcf": "markup", "bcfv": "visinfo"}[name.split(".")[-1]]
        xsd(kind).assertValid(parse_xml(archive.read(name)))
    return [Topic(archive, each.split("/")[0]) for each in names if each.endswith("/markup.bcf")]


def topics_for(records, checks=NAMED):
    model = ifcxml.read(ids.step(records + CUBE))
    return topics_in(reports.render(ids.check(model, checks), "bcf", models=model))


def camera_of(view):
    return [np.array([float(e.text) for e in each]) for each in view.find("PerspectiveCamera")[:3]]


def assert_frames(view, centre, size):
    eye, direction, _ = camera_of(view)
    assert eye + direction * 1.25 * math.hypot(*size) == pytest.approx(centre, abs=1e-3)


def test_a_requirement_is_one_topic_with_its_words_objects_and_camera():
    checks = ids.specification(
        ids.attribute("Name", more='instructions="Name it."'), more='description="For the list."'
    )
    records = wall(1, 10) + wall(2, 500, "'Named'") + wall(3, 20)
    (topic,) = topics_for(records, ids.document(checks))
    assert topic.title.startswith("Spec: Must have")
    assert topic.description.startswith("For the list.\n\nApplies to: ")
    assert "\n\nWhat to do: Name it.\n\n2 findings:\n- " in topic.description
    assert topic.markup.find("Topic").get("TopicType") == "Error"
    assert topic.markup.find("Header/File").get("IfcProject") == guid(0)
    assert topic.selected == [guid(1), guid(3)]
    assert_frames(*topic.views, (15, 0, 1), (12, 2, 2))
    _, direction, up = camera_of(*topic.views)
    assert [direction @ direction, up @ up, direction @ up] == pytest.approx([1, 1, 0])
    assert direction[2] < 0 < up[2]


def test_the_command_writes_a_rule_with_its_explanation(cli, steel, tmp_path):
    from bcf.bcfxml import load

    steel.by_type("IfcFastener")[0].Representation.Representations[0].Items[0].Depth = -1
    steel.write(tmp_path / "weld.ifc")
    assert cli("validate", tmp_path / "weld.ifc", "-o", tmp_path / "issues.bcf").code == 1
    (finding,) = ifcxml.validate(tmp_path / "weld.ifc").findings
    words = ifcxml.explain(finding.rule)
    with load(tmp_path / "issues.bcf") as archive:
        topic = next(iter(archive.topics.values()))
        assert topic.topic.title == f"{finding.rule}: {words.title}"
        assert topic.topic.description.startswith(f"{words.demand}\n\nWhat to do: {words.remedy}")
        assert topic.header.file[0].filename == "weld.ifc"
        (view,) = topic.viewpoints.values()
        assert view.get_selected_guids() == [finding.object_global_id]
        assert view.visualization_info.perspective_camera.field_of_view == 60


def test_a_valid_model_has_no_topic(cli, tmp_path):
    from bcf.bcfxml import load

    assert cli("validate", "steel_connection.ifcxml", "-o", tmp_path / "issues.bcf").code == 0
    with load(tmp_path / "issues.bcf") as archive:
        assert archive.topics == {}


def test_guids_outlast_other_findings_ids_formats_and_orders(tmp_path):
    first, second = ids.specification(NAME + DESCRIPTION), ids.specification(NAME, name="Other")
    before = topics_for(wall(1, 0) + wall(2, 5), ids.document(first, second))
    ifcxml.read(ids.step(CUBE + wall(7, 9))).write(tmp_path / "new.ifcxml")
    turned = ids.document(second, ids.specification(DESCRIPTION + NAME), info="<title>2</title>")
    after = topics_in(reports.render(ids.check(tmp_path / "new.ifcxml", turned), "bcf"))
    assert [each.guid for each in after] == [each.guid for each in reversed(before)]
    assert after[2].views[0].get("Guid") != before[0].views[0].get("Guid")
    # Users' trackers hold these. A change to the wording of a requirement must keep them.
    assert before[0].guid == "a7faef25-c298-5373-925b-c3b75cc10e46"


def test_specifications_of_one_name_are_told_apart_by_what_they_apply_to():
    named = ids.specification(DESCRIPTION, scope=ids.WALLS + NAME)
    checks = ids.document(ids.specification(DESCRIPTION), named)
    topics = topics_for(wall(1, 0) + wall(2, 5, "'Named'"), checks)
    assert [each.selected for each in topics] == [[guid(1), guid(2)], [guid(2)]]


def test_files_share_topics_only_within_a_project(tmp_path):
    files = {
        "a.ifc": ids.step(CUBE + wall(1, 0)),
        "b.ifc": ids.step(CUBE + wall(1, 10, global_id=f"'{guid(8)}',$")),
        "c.ifc": ids.step(CUBE + wall(1, 50)).replace(guid(0).encode(), guid(9).encode()),
    }
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    found = [ids.check(tmp_path / each, NAMED) for each in files]
    shared, other = topics_in(reports.render(found, "bcf"))
    assert shared.markup.xpath("Header/File/Filename/text()") == ["a.ifc", "b.ifc"]
    assert (shared.selected, other.selected) == ([guid(1), guid(8)], [guid(1)])
    assert_frames(*shared.views, (5, 0, 1), (12, 2, 2))
    assert_frames(*other.views, (50, 0, 1), (2, 2, 2))


@pytest.mark.parametrize(
    ("entity", "records", "selected", "centre", "length"),
    [
        (
            "IFCWALLTYPE",
            "#5=IFCWALLTYPE(@,$,$,$,$,$,$,$,.SHEAR.);#6=IFCRELDEFINESBYTYPE(@,$,$,(#2),#5);",
            [3, 2],
            20,
            2,
        ),
        ("IFCWALLTYPE", "#5=IFCWALLTYPE(@,$,$,$,$,$,$,$,.SHEAR.);", [3], 15, 12),
        (
            "IFCGROUP",
            "#5=IFCGROUP(@,$,$,$);#6=IFCRELASSIGNSTOGROUP(@,$,$,(#1,#5),$,#5);",
            [3, 1],
            10,
            2,
        ),
        (
            "IFCROOF",
            "#5=IFCROOF(@,$,$,$,$,$,$,$);#6=IFCRELAGGREGATES(@,$,$,#5,(#2));",
            [3, 2],
            20,
            2,
        ),
        (
            "IFCROOF",
            "#5=IFCROOF(@,$,$,$,$,$,$,$);#6=IFCRELAGGREGATES(@,$,$,#1,(#5));",
            [3],
            10,
            2,
        ),
        (
            "IFCBUILDINGSTOREY",
            "#5=IFCBUILDINGSTOREY(@,$,$,$,$,$,$,$,$);"
            "#6=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#1),#5);",
            [3],
            10,
            2,
        ),
    ],
)
def test_an_object_without_a_shape_is_shown_by_others(entity, records, selected, centre, length):
    checks = ids.document(ids.specification(NAME, scope=ids.entity(entity)))
    (topic,) = topics_for(wall(1, 10) + wall(2, 20) + records, checks)
    assert topic.selected == list(map(guid, selected))
    assert_frames(*topic.views, (centre, 0, 1), (length, 2, 2))


def test_an_object_with_only_a_placement_is_seen_there():
    (topic,) = topics_for(wall(1, 7, shape="$") + wall(2, 20, "'Named'"))
    assert_frames(*topic.views, (7, 0, 0), (0.5,))


def test_a_placement_at_the_origin_is_not_taken_for_a_place():
    (topic,) = topics_for(wall(1, 0, shape="$") + wall(2, 20, "'Named'"))
    assert_frames(*topic.views, (20, 0, 1), (2, 2, 2))


@needs_shared
def test_an_alignment_and_its_segments_are_seen_where_they_lie_in_the_plan():
    model = ifcxml.read(CORPUS / "step/ifc4x3/linear-placement-of-signal.ifc")
    scopes = map(ids.entity, ("IFCALIGNMENT", "IFCALIGNMENTSEGMENT"))
    checks = (ids.specification(ids.attribute("Name", "none"), each) for each in scopes)
    report = ids.check(model, ids.document(*checks))
    topics = [e for e in topics_in(reports.render(report, "bcf", models=model)) if e.views]
    assert len(topics) == 2
    for each in topics:
        assert math.dist(camera_of(*each.views)[0], (452_700, 4_539_600, 0)) < 2000


def test_spaces_are_made_visible_when_they_are_selected():
    checks = ids.specification(NAME), ids.specification(NAME, scope=ids.entity("IFCSPACE"))
    topics = topics_for(wall(1, 0) + "#5=IFCSPACE(@,$,$,$,$,#804,$,$,$,$);", ids.document(*checks))
    assert [each.views[0].xpath("//@SpacesVisible") for each in topics] == [["false"], ["true"]]


@pytest.mark.filterwarnings("ignore::ifcxml.DataLossWarning")
@pytest.mark.parametrize("global_id", ["'short'", "$", "'" + "\\X\\E4" * 22 + "'"])
def test_an_invalid_global_id_is_not_selected_but_looked_at(global_id):
    (topic,) = topics_for(wall(1, 10, global_id=f"{global_id},$") + wall(2, 20, "'Named'"))
    assert topic.selected == []
    assert topic.description.endswith("cannot be selected.")
    assert_frames(*topic.views, (10, 0, 1), (2, 2, 2))


def test_of_two_objects_with_one_global_id_the_failing_one_is_looked_at():
    (topic,) = topics_for(wall(1, 10, "'Named'") + wall(2, 20, global_id=f"'{guid(1)}',$"))
    assert_frames(*topic.views, (20, 0, 1), (2, 2, 2))


def test_two_failing_objects_with_one_global_id_are_both_looked_at():
    (topic,) = topics_for(wall(1, 10) + wall(2, 20, global_id=f"'{guid(1)}',$"))
    assert topic.selected == [guid(1)]
    assert_frames(*topic.views, (15, 0, 1), (12, 2, 2))


def test_a_model_with_other_ids_than_the_reports_is_searched_by_global_id():
    report = ids.check(ifcxml.read(ids.step(wall(1, 10) + CUBE)), NAMED)
    renumbered = ifcxml.read(ids.step(wall(2, 10) + wall(1, 20) + CUBE))
    (topic,) = topics_in(reports.render(report, "bcf", models=renumbered))
    assert_frames(*topic.views, (10, 0, 1), (2, 2, 2))


def test_the_body_is_looked_at_and_not_a_longer_axis():
    axis = (
        "#5=IFCPRODUCTDEFINITIONSHAPE($,$,(#6,#803));#6=IFCSHAPEREPRESENTATION($,'Axis',$,(#7));"
        "#7=IFCCARTESIANPOINT((90000.,0.));"
    )
    (topic,) = topics_for(wall(1, 10, shape="#5") + axis)
    assert_frames(*topic.views, (10, 0, 1), (2, 2, 2))


def test_errors_and_warnings_of_one_rule_are_one_topic():
    found = [
        ifcxml.Finding(severity=each, layer="rule", rule="own", message="m")
        for each in ("warning", "error")
    ]
    (topic,) = topics_in(reports.render(ifcxml.Report(None, "IFC4", found), "bcf"))
    assert topic.markup.findtext("Topic/Priority") == "High"


def test_findings_without_an_object_or_a_file_have_no_viewpoint(cli, tmp_path):
    (topic,) = topics_for("")
    assert (topic.markup.xpath("Topic/Labels/text()"), topic.views) == (["ids", "ids-missing"], [])
    assert cli("validate", "absent.ifc", "-o", tmp_path / "r.bcf").code == 2
    (topic,) = topics_in((tmp_path / "r.bcf").read_bytes())
    assert "absent.ifc" in topic.description


def test_thousands_of_objects_are_shared_among_viewpoints_and_text_is_kept():
    found = [
        ifcxml.Finding(
            severity="warning",
            layer="rule",
            rule="own\x00",
            message="<b>\x1b\ud800" + "x" * 5000,
            object_entity="IfcWall",
            object_global_id=guid(number // 2),
        )
        for number in range(4200)
    ]
    (topic,) = topics_in(reports.render(ifcxml.Report(None, "IFC4", found), "bcf"))
    assert [len(selection_of(each)) for each in topic.views] == [1000, 1000, 100]
    assert topic.selected == list(map(guid, range(2100)))
    assert (topic.title, topic.markup.find("Topic").get("TopicType")) == (r"own\x00", "Warning")
    assert r"<b>\x1b\ud800x" in topic.description and len(topic.description) < 5000
    assert topic.description.endswith("and 4,190 more")


def test_with_a_baseline_only_new_objects_are_selected(cli, tmp_path):
    model, checks, known = tmp_path / "m.ifc", tmp_path / "n.ids", tmp_path / "known.json"
    checks.write_text(NAMED)
    call = "validate", model, "--ids", checks, "--layers", "ids"
    model.write_bytes(ids.step(CUBE + wall(1, 0)))
    cli(*call, "--write-baseline", known)
    model.write_bytes(ids.step(CUBE + wall(1, 0) + wall(2, 5)))
    cli(*call, "--baseline", known, "--format", "bcf", "-o", tmp_path / "out")
    (topic,) = topics_in((tmp_path / "out").read_bytes())
    assert (topic.selected, "1 new finding:" in topic.description) == ([guid(2)], True)


SHAPES = (
    "#10=IFCCARTESIANPOINT((0.,0.,0.));#11=IFCCARTESIANPOINT((5000.,0.,0.));"
    "#12=IFCAXIS2PLACEMENT3D(#11,$,#13);#13=IFCDIRECTION((0.,1.,0.));"
    "#14=IFCCARTESIANPOINT((0.,0.));#15=IFCAXIS2PLACEMENT2D(#14,$);"
)


@pytest.mark.filterwarnings("ignore::ifcxml.DataLossWarning")
@pytest.mark.parametrize(
    ("item", "expected"),
    [
        ("IFCBLOCK(#12,1000.,2000.,3000.)", [3, 0, 0, 5, 1, 3]),
        ("IFCSPHERE(#12,1000.)", [4, -1, -1, 6, 1, 1]),
        ("IFCRIGHTCIRCULARCONE(#12,3000.,1000.)", [4, -1, 0, 6, 1, 3]),
        ("IFCBOUNDINGBOX(#11,1000.,2000.,3000.)", [5, 0, 0, 6, 2, 3]),
        ("IFCSWEPTDISKSOLID(#21,1000.,$,$,$);#21=IFCPOLYLINE((#10,#11))", [-1, -1, -1, 6, 1, 1]),
        (
            "IFCBOOLEANRESULT(.DIFFERENCE.,#800,#21);#21=IFCSPHERE(#12,1000.)",
            [-1, -1, 0, 1, 1, 2],
        ),
        ("IFCBOOLEANRESULT(.UNION.,#800,#21);#21=IFCSPHERE(#12,1000.)", [-1, -1, -1, 6, 1, 2]),
        (
            "IFCMAPPEDITEM(#21,#22);#21=IFCREPRESENTATIONMAP(#12,#803);"
            "#22=IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,$,#11,2.,$,3.,4.)",
            [13, -3, 0, 17, 3, 8],
        ),
        (
            "IFCREVOLVEDAREASOLID(#801,$,#21,1.5707963267949);#21=IFCAXIS1PLACEMENT(#11,#13)",
            [-1, -1, 0, 5, 1, 6],
        ),
        (
            "IFCTRIMMEDCURVE(#21,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(1.5707963267949)),"
            ".T.,.PARAMETER.);#21=IFCCIRCLE(#15,2000.)",
            [0, 0, 0, 2, 2, 0],
        ),
        ("IFCEXTRUDEDAREASOLID(#801,$,$,1.)", []),
        ("IFCSPHERE(#12,1.E300)", []),
        ("IFCBOOLEANRESULT(.UNION.,#20,#800)", [-1, -1, 0, 1, 1, 2]),
        ("IFCMAPPEDITEM(#21,$);#21=IFCREPRESENTATIONMAP(#12,#30)", []),
    ],
)
def test_the_box_of_a_shape(item, expected):
    shape = "#30=IFCSHAPEREPRESENTATION($,'Body',$,(#20));#31=IFCPRODUCTDEFINITIONSHAPE($,$,(#30));"
    model = ifcxml.read(ids.step(f"{CUBE}{SHAPES}#20={item};{shape}{wall(1, 0, shape='#31')}"))
    found = Bounds(model).of_shape(model.by_id(1))
    assert [value for point in found for value in point] == pytest.approx(expected, abs=1e-6)


def meshes_of(file):
    """The vertices of each product, in world coordinates and metres."""
    import ifcopenshell.geom

    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shapes = ifcopenshell.geom.iterate(settings, ifcopenshell.open(file))
    return {each.guid: np.reshape(each.geometry.verts, (-1, 3)) for each in shapes}


@needs_shared
@pytest.mark.comparison
@pytest.mark.parametrize("file", corpus_files("step/buildings/*"))
def test_the_cameras_frame_ifcopenshells_meshes(file, tmp_path):
    from bcf.bcfxml import load

    meshes, model = meshes_of(file), ifcxml.read(file)
    assert len(meshes) > 100
    bounds, excess = Bounds(model), []
    for global_id, mesh in meshes.items():
        low, high = np.array(bounds.of_shape(model.by_guid(global_id)))
        assert (low - 0.005 <= mesh).all() and (mesh <= high + 0.005).all(), global_id
        excess.append(math.dist(low, high) / math.dist(mesh.min(0), mesh.max(0)))
    assert np.median(excess) < 1.001 and max(excess) < 1.5

    report = ifcxml.validate(file, ids=sorted(CORPUS.glob("ids/real/*.ids")), normative=True)
    reports.write(report, tmp_path / "r.bcf")
    topics = topics_in((tmp_path / "r.bcf").read_bytes())
    with load(tmp_path / "r.bcf") as archive:
        views = [view for each in archive.topics.values() for view in each.viewpoints.values()]
        selected = {global_id for view in views for global_id in view.get_selected_guids()}
    assert selected >= {each.object_global_id for each in report.findings} - {None}
    demands = {(e.rule, e.specification_index, e.requirement_index) for e in report.findings}
    assert len(topics) == len(demands)
    widest = []
    for view in (view for each in topics for view in each.views):
        eye, direction, _ = camera_of(view)
        if shown := [meshes[each] for each in selection_of(view) if each in meshes]:
            rays = np.concatenate(shown) - eye
            cosines = rays @ direction / np.linalg.norm(rays, axis=1)
            widest.append(math.degrees(math.acos(cosines.min())))
    # The edge of the view is at 30 degrees: all is inside it, and nothing is a speck.
    assert len(widest) > 10 and 10 < min(widest) <= max(widest) < 24
