"""`copy_from` between projects with different units and contexts."""

import gc
import math

import ifcopenshell
import ifcopenshell.geom
import numpy
import pytest

import ifcxml
from ifcxml import queries
from ifcxml.properties import set_property_set
from tests.support.documents import contents, guid, read_lossy, step, written
from tests.support.shared import FAULTS, SAMPLES, corpus_files

METRE = "IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)"
MILLIMETRE = "IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)"
FOOT = "IFCCONVERSIONBASEDUNIT(#906,.LENGTHUNIT.,'foot',#908)"
RADIAN = "IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)"
DEGREE = "IFCCONVERSIONBASEDUNIT(#906,.PLANEANGLEUNIT.,'degree',#904)"
CELSIUS = "IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.)"
SMALL_UNITS = (
    MILLIMETRE,
    DEGREE,
    CELSIUS,
    "IFCSIUNIT(*,.AREAUNIT.,.CENTI.,.SQUARE_METRE.)",
    "IFCSIUNIT(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.)",
    "IFCDERIVEDUNIT((#909),.LINEARSTIFFNESSUNIT.,$)",
    "IFCDERIVEDUNIT((#909),.COMPOUNDPLANEANGLEUNIT.,$)",
)


def project(units, body="", release="IFC4"):
    """#1 is the origin, #2 a placement there, #3 the x axis and #4 the context."""
    more = ",$" if release == "IFC4X3" else ""
    numbers = range(920, 920 + len(units))
    records = "".join(f"#{n}={unit};" for n, unit in zip(numbers, units, strict=True))
    text = f"""#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCAXIS2PLACEMENT3D(#1,$,$);
    #3=IFCDIRECTION((1.,0.,0.));#4=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#2,$);
    #900=IFCPROJECT('{guid(900)}',$,'P',$,$,$,$,(#4),#901);
    #901=IFCUNITASSIGNMENT(({",".join(f"#{n}" for n in numbers)}));
    #903={RADIAN};
    #904=IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE({math.pi / 180}),#903);
    #905={MILLIMETRE};#906=IFCDIMENSIONALEXPONENTS(0,0,0,0,0,0,0);#907={METRE};
    #908=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.3048),#907);#909=IFCDERIVEDUNITELEMENT(#905,-1);
    {records.replace("UNIT.,$)", f"UNIT.,${more})")}{body}"""
    return ifcxml.read(step(text, release))


def copied(body, release="IFC4", units=SMALL_UNITS):
    """The copy of #10 in a project with the SI's units."""
    return project([METRE], release=release).copy_from(project(units, body, release).by_id(10))


def shape(model, product):
    """The box around a product in metres, and its colours, as IfcOpenShell meshes it."""
    file = ifcopenshell.file.from_string(written(model, format="step").decode())
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    settings.set("disable-opening-subtractions", True)
    mesh = ifcopenshell.geom.create_shape(settings, file.by_guid(product.GlobalId))
    points = numpy.reshape(mesh.geometry.verts, (-1, 3))
    colours = {tuple(each.diffuse.components) for each in mesh.geometry.materials}
    return [*points.min(0), *points.max(0)], colours


def test_a_wall_keeps_its_size_and_look():
    source, target = (ifcxml.read(FAULTS / f"copy-{unit}.ifc") for unit in ("mm", "m"))
    before, contexts = contents(source), target.by_type("IfcRepresentationContext")
    wall = target.copy_from(source.by_id(26))
    (body,) = wall.Representation.Representations
    assert shape(target, wall) == (pytest.approx([-2, -0.1, 0, 2, 0.1, 3]), {(1, 0, 0)})
    assert [each.Name for each in body.LayerAssignments] == ["A-WALL"]
    assert target.by_type("IfcRepresentationContext") == contexts == [body.ContextOfItems]
    assert ifcxml.validate(target).findings == []
    assert contents(source) == before


@pytest.mark.comparison
@pytest.mark.parametrize("path", corpus_files("step/ifc4*/*"))
def test_the_examples_keep_their_size_and_colours_in_feet(path):
    source = read_lossy(path)
    in_radians = queries.unit_scale(source, "PLANEANGLEUNIT") == 1
    target = project([FOOT, DEGREE if in_radians else RADIAN], release=source.release)
    products = source.by_type("IfcProduct")
    assert [each.GlobalId for each in target.copy_from(products)] == [e.GlobalId for e in products]
    if "curved-i-shape" in path.name:
        return  # IfcOpenShell takes seconds to mesh it
    # IfcOpenShell takes a model with a library to be in metres.
    source.remove(source.by_type("IfcProjectLibrary"))
    for element in [each for each in source.by_type("IfcElement") if each.Representation][:1]:
        try:
            box, colours = shape(source, element)
        except RuntimeError:
            continue  # IfcOpenShell cannot mesh the original
        assert shape(target, element) == (pytest.approx(box, abs=0.002), colours)


SINGLE = "#10=IFCPROPERTYSINGLEVALUE('A',$,{},{});".format
POINT = "#12=IFCCARTESIANPOINT((0.,500.,0.));"
LINE = "#11=IFCLINE(#1,#19);#19=IFCVECTOR(#3,2.);"
CIRCLE = "#11=IFCCIRCLE(#2,500.);"
POLYLINE = "#11=IFCPOLYLINE((#1,#12));" + POINT
TRIMMED = "#10=IFCTRIMMEDCURVE(#11,(#1),(IFCPARAMETERVALUE(90.)),.T.,.PARAMETER.);"
PATCH = "#10=IFCRECTANGULARTRIMMEDSURFACE(#20,0.,0.,90.,180.,.T.,.T.);"
PROFILE = "#21=IFCARBITRARYOPENPROFILEDEF(.CURVE.,$,#11);"
TABLE = "#10=IFCPROPERTYTABLEVALUE('A',$,(IFCLENGTHMEASURE(5.)),(IFCLENGTHMEASURE(7.)),$,#905,$,$);"
ENUMERATED = (
    "#10=IFCPROPERTYENUMERATEDVALUE('A',$,(IFCLENGTHMEASURE(5.)),#11);"
    "#11=IFCPROPERTYENUMERATION('E',(IFCLENGTHMEASURE(5.)),{});"
).format
QUARTER = math.pi / 2


@pytest.mark.parametrize(
    ("body", "path", "expected"),
    [
        (SINGLE("IFCPOSITIVELENGTHMEASURE(350.)", "$"), "NominalValue", 0.35),
        (SINGLE("IFCLENGTHMEASURE(350.)", "#905"), "NominalValue", 350),
        (
            SINGLE("IFCLENGTHMEASURE(1.)", "#11") + f"#11={FOOT};",
            "Unit.ConversionFactor.ValueComponent",
            0.3048,
        ),
        (SINGLE("IFCREAL(350.)", "$"), "NominalValue", 350),
        (SINGLE("IFCPLANEANGLEMEASURE(90.)", "$"), "NominalValue", QUARTER),
        (SINGLE("IFCLINEARSTIFFNESSMEASURE(2.)", "$"), "NominalValue", 2000),
        (SINGLE("IFCTHERMODYNAMICTEMPERATUREMEASURE(20.)", "$"), "NominalValue", 293.15),
        (SINGLE("IFCCOMPOUNDPLANEANGLEMEASURE((50,1,2))", "$"), "NominalValue", (50, 1, 2)),
        (f"#10=IFCSITE('{guid(1)}',$,$,$,$,$,$,$,$,(50,1,2),$,$,$,$);", "RefLatitude", (50, 1, 2)),
        ("#10=IFCQUANTITYAREA('A',$,$,20000.,$);", "AreaValue", 2),
        ("#10=IFCQUANTITYVOLUME('A',$,$,20.,$);", "VolumeValue", 0.02),
        ("#10=IFCQUANTITYLENGTH('A',$,#905,20.,$);", "LengthValue", 20),
        (TABLE, "DefiningValues", (5,)),
        (TABLE, "DefinedValues", (0.007,)),
        (ENUMERATED("$"), "EnumerationValues", (0.005,)),
        (ENUMERATED("#905"), "EnumerationValues", (5,)),
        ("#10=IFCSTRUCTURALLOADTEMPERATURE($,10.,$,$);", "DeltaTConstant", 10),
        ("#10=IFCCARTESIANPOINTLIST2D(((1.,2.),(3.,4.)));", "CoordList.1", (0.003, 0.004)),
        ("#10=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#12,2.,$);" + POINT, "Scale", 2),
        ("#10=IFCVECTOR(#3,2.);", "Magnitude", 0.002),
        ("#10=IFCLIGHTSOURCEPOSITIONAL($,$,$,$,#1,1.,1.,2.,3.);", "QuadricAttenuation", 3e6),
        (TRIMMED + CIRCLE, "Trim2", (QUARTER,)),
        (TRIMMED + LINE, "Trim2", (0.09,)),
        (TRIMMED + LINE, "BasisCurve.Dir.Magnitude", 2),
        (TRIMMED + POLYLINE, "Trim2", (90,)),
        (
            "#10=IFCPOINTONCURVE(#13,90.);#13=IFCOFFSETCURVE2D(#11,1.,.F.);" + CIRCLE,
            "PointParameter",
            QUARTER,
        ),
        (PATCH + "#20=IFCPLANE(#2);", "U2", 0.09),
        (PATCH + "#20=IFCCYLINDRICALSURFACE(#2,5.);", "U2", QUARTER),
        (PATCH + "#20=IFCCYLINDRICALSURFACE(#2,5.);", "V2", 0.18),
        (PATCH + "#20=IFCSPHERICALSURFACE(#2,5.);", "V2", math.pi),
        (PATCH + "#20=IFCSURFACEOFLINEAREXTRUSION(#21,$,#3,5.);" + PROFILE + LINE, "U2", 0.09),
        (PATCH + "#20=IFCSURFACEOFLINEAREXTRUSION(#21,$,#3,5.);" + PROFILE + LINE, "V2", 180),
        (PATCH + "#20=IFCSURFACEOFREVOLUTION(#21,$,$);" + PROFILE + LINE, "U2", QUARTER),
        (
            "#10=IFCIMAGETEXTURE(.T.,.T.,$,#11,$,'a.png');#12=IFCCARTESIANPOINT((0.5,0.));"
            "#11=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,#12,$);",
            "TextureTransform.LocalOrigin.Coordinates",
            (0.5, 0),
        ),
        (
            "#10=IFCREGULARTIMESERIES('T',$,$,$,$,$,$,#905,1.,(#11));"
            "#11=IFCTIMESERIESVALUE((IFCLENGTHMEASURE(5.)));",
            "Values.0.ListValues",
            (5,),
        ),
        (
            "#10=IFCTABLE($,(#11),(#12,#13));#12=IFCTABLECOLUMN($,$,$,#905,$);"
            "#13=IFCTABLECOLUMN($,$,$,$,$);"
            "#11=IFCTABLEROW((IFCLENGTHMEASURE(5.),IFCLENGTHMEASURE(5.)),$);",
            "Rows.0.RowCells",
            (5, 0.005),
        ),
    ],
)
def test_each_kind_of_value(body, path, expected):
    value = copied(body)
    for name in path.split("."):
        value = value[int(name)] if name.isdigit() else getattr(value, name)
    assert value == pytest.approx(expected)


def test_a_converted_value_keeps_its_type_and_its_digits():
    value = copied(SINGLE("IFCPOSITIVELENGTHMEASURE(350.)", "$")).NominalValue
    assert repr(value) == "IfcPositiveLengthMeasure(0.35)"


def test_a_rigid_support_of_ifc2x3_stays_rigid():
    support = copied("#10=IFCBOUNDARYNODECONDITION($,-1.,2.,$,$,$,$);", "IFC2X3")
    assert (support.LinearStiffnessX, support.LinearStiffnessY) == (-1, pytest.approx(2000))


def test_a_parabola_keeps_its_shape():
    curve = copied("#10=IFCPOLYNOMIALCURVE(#2,(0.,1.),(500.,0.02,1.E-6),$);", "IFC4X3")
    assert curve.CoefficientsX == (0, 1)
    assert curve.CoefficientsY == pytest.approx((0.5, 0.02, 1e-3))


@pytest.mark.parametrize(
    ("arc", "end", "expected"),
    [
        ("(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(90.)),.T.", 0.5, 0.5),
        ("(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(90.)),.T.", 46.0, 1 + QUARTER / 2),
        ("(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(90.)),.F.", 272.0, 2 + 3 * QUARTER),
        ("(IFCPARAMETERVALUE(0.)),(#12),.T.", 92.0, 2 + QUARTER),
        ("(IFCPARAMETERVALUE(0.)),(#12),.T.", 184.0, 2 * (2 + QUARTER)),
    ],
)
def test_a_sweep_along_lines_and_an_arc_ends_at_the_same_place(arc, end, expected):
    bar = copied(
        f"#10=IFCSWEPTDISKSOLID(#20,8.,$,0.,{end});#20=IFCCOMPOSITECURVE((#21,#22,#21),.F.);"
        "#21=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#11);#24=IFCCIRCLE(#2,500.);"
        "#22=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#23);"
        f"#23=IFCTRIMMEDCURVE(#24,{arc},.UNSPECIFIED.);{POLYLINE}"
    )
    assert (bar.Radius, bar.EndParam) == (0.008, pytest.approx(expected))


@pytest.mark.parametrize(
    ("unit", "body", "words"),
    [
        ("IFCMONETARYUNIT('EUR')", SINGLE("IFCMONETARYMEASURE(5.)", "$"), "it is in EUR"),
        (
            "IFCCONTEXTDEPENDENTUNIT(#906,.LENGTHUNIT.,'brick')",
            "#10=IFCVECTOR(#3,2.);",
            "no factor",
        ),
        ("IFCDERIVEDUNIT((#909),.PHUNIT.,$,$)", SINGLE("IFCPHMEASURE(7.)", "$"), "logarithmic"),
        (
            "IFCDERIVEDUNIT((#11),.INTEGERCOUNTRATEUNIT.,$,$)",
            SINGLE("IFCINTEGERCOUNTRATEMEASURE(7)", "$") + "#11=IFCDERIVEDUNITELEMENT(#905,1);",
            "whole number",
        ),
        (
            DEGREE,
            "#10=IFCPCURVE(#20,#11);#20=IFCSPHERICALSURFACE(#2,5.);" + POLYLINE,
            "IfcPcurve i10",
        ),
        (MILLIMETRE, "#10=IFCMAPCONVERSION(#4,$,1.,2.,3.,$,$,$);", "on a map"),
        (MILLIMETRE, TRIMMED + "#11=IFCOFFSETCURVE2D(#11,1.,.F.);", "no certain unit"),
        (MILLIMETRE, TRIMMED.replace("#11", "$"), "faulty"),
        (
            MILLIMETRE,
            "#10=IFCCURVESEGMENT(.CONTINUOUS.,#2,IFCLENGTHMEASURE(0.),"
            "IFCPARAMETERVALUE(9.),#11);" + CIRCLE,
            "SegmentLength of IfcCurveSegment i10",
        ),
    ],
)
def test_what_cannot_be_converted_leaves_the_target_as_it_was(unit, body, words):
    source, target = project([unit], body, "IFC4X3"), project([METRE], release="IFC4X3")
    before = contents(target)
    with pytest.raises(ifcxml.InvalidValueError, match=words):
        target.copy_from([source.by_id(3), source.by_id(10)])
    assert contents(target) == before
    assert project([unit], body, "IFC4X3").copy_from(source.by_id(10)).is_a(type(source.by_id(10)))


def test_a_model_without_a_project_is_in_the_units_of_its_first_measures():
    bare = ifcxml.Model("IFC4")
    bare.copy_from(project([METRE], "#10=IFCMATERIAL('Steel',$,$);").by_id(10))
    first = bare.copy_from(project([FOOT], CIRCLE).by_id(11))
    gc.collect()
    second = bare.copy_from(project([METRE], CIRCLE).by_id(11))
    assert (first.Radius, second.Radius) == (500, pytest.approx(500 / 0.3048))
    assert project([METRE]).copy_from(first).Radius == pytest.approx(152.4)
    with pytest.raises(ifcxml.InvalidValueError, match="other units than the measures"):
        bare.copy_from(project([METRE]).by_id(900))
    assert bare.copy_from(project([FOOT]).by_id(900)).Name == "P"


def test_a_project_that_is_copied_too_gives_the_units():
    given = [project([MILLIMETRE], CIRCLE).by_id(11), project([METRE]).by_id(900)]
    assert ifcxml.Model("IFC4").copy_from(given)[0].Radius == 0.5


def test_measures_in_unknown_units_are_copied_as_they_are():
    point = ifcxml.Model("IFC4").add(ifcxml.ifc4.IfcCartesianPoint(Coordinates=(1.0, 2.0)))
    assert project([FOOT]).copy_from(point).Coordinates == (1, 2)


BODY = "#5=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#4,$,.MODEL_VIEW.,$);"


def test_contexts_are_matched_or_added():
    source = project(
        [MILLIMETRE],
        BODY
        + """#6=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Axis','Model',*,*,*,*,#4,$,.MODEL_VIEW.,$);
        #7=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',3,0.5,#2,$);
        #10=IFCSHAPEREPRESENTATION(#5,$,$,(#1));#11=IFCSHAPEREPRESENTATION(#6,$,$,(#1));
        #12=IFCSHAPEREPRESENTATION(#7,$,$,(#1));""",
    )
    target = project([METRE], BODY)
    body, axis, plan = (target.copy_from(source.by_id(n)).ContextOfItems for n in (10, 11, 12))
    assert body is target.by_id(5)
    assert (axis.ContextIdentifier, axis.ParentContext) == ("Axis", target.by_id(4))
    assert target.by_id(900).RepresentationContexts == (target.by_id(4), plan)
    assert (plan.Precision, plan.WorldCoordinateSystem) == (1e-5, target.by_id(2))
    assert target.copy_from(source.by_id(900)) is target.by_id(900)


THREE_WALLS = "".join(
    f"#{n}=IFCWALL('{guid(n)}',$,'W{n}',$,$,$,#{n}1,$,$);#{n}3=IFCBLOCK(#2,1.,1.,1.);"
    f"#{n}1=IFCPRODUCTDEFINITIONSHAPE($,$,(#{n}2));"
    f"#{n}2=IFCSHAPEREPRESENTATION(#4,'Body','CSG',(#{n}3));"
    for n in (10, 11, 12)
)
BLUE = """#20=IFCMATERIAL('Brick',$,$);#21=IFCMATERIALDEFINITIONREPRESENTATION($,$,(#22),#20);
#22=IFCSTYLEDREPRESENTATION(#4,$,$,(#23));#23=IFCSTYLEDITEM($,(#24),$);
#24=IFCSURFACESTYLE($,.BOTH.,(#25));#25=IFCSURFACESTYLESHADING(#26,$);#26=IFCCOLOURRGB($,0.,0.,1.);"""


def test_layers_and_styled_materials_have_only_what_was_copied():
    shared = f"""#30=IFCRELASSOCIATESMATERIAL('{guid(30)}',$,$,$,(#10,#11,#12),#20);
    #31=IFCPRESENTATIONLAYERASSIGNMENT('A-WALL',$,(#102,#112,#122),$);"""
    source = project([MILLIMETRE], THREE_WALLS + BLUE + shared)
    target = project([METRE], "#40=IFCPRESENTATIONLAYERASSIGNMENT('A-WALL',$,(#3),$);")
    walls = tuple(target.copy_from(source.by_id(n)) for n in (10, 11))
    (association,) = target.by_type("IfcRelAssociatesMaterial")
    (layer,) = target.by_type("IfcPresentationLayerAssignment")
    assert association.RelatedObjects == walls == tuple(target.by_type("IfcWall"))
    assert layer.AssignedItems[1:] == tuple(w.Representation.Representations[0] for w in walls)
    assert shape(target, walls[1])[1] == {(0, 0, 1)}
    assert target.copy_from(source.by_id(30)) is association
    assert [each.Name for each in association.RelatedObjects] == ["W10", "W11", "W12"]


@pytest.mark.parametrize(("material", "names"), [(20, ["Brick"]), (27, [])])
def test_a_type_comes_only_for_the_style_of_its_material(material, names):
    typing = f"""#30=IFCRELASSOCIATESMATERIAL('{guid(30)}',$,$,$,(#31),#{material});
    #31=IFCWALLTYPE('{guid(31)}',$,'T',$,$,$,$,$,$,.STANDARD.);#27=IFCMATERIAL('Plain',$,$);
    #32=IFCRELDEFINESBYTYPE('{guid(32)}',$,$,$,(#10,#11),#31);"""
    target = project([METRE])
    wall = target.copy_from(project([METRE], THREE_WALLS + BLUE + typing).by_id(10))
    assert [each.Name for each in queries.materials(wall)] == names
    assert target.by_type("IfcWall") == [wall]


def test_a_temperature_goes_to_a_unit_with_a_factor_and_an_offset():
    room = project([CELSIUS], SINGLE("IFCTHERMODYNAMICTEMPERATUREMEASURE(20.)", "$")).by_id(10)
    assert ifcxml.read(FAULTS / "fahrenheit.ifc").copy_from(room).NominalValue == pytest.approx(68)


def test_a_sweep_along_segments_that_are_trimmed_by_points():
    # The line's parameter runs to 250, and the ellipse's to 45 degrees.
    bar = copied(
        f"""#10=IFCSWEPTDISKSOLID(#20,8.,$,260.,345.);#20=IFCCOMPOSITECURVE((#21,#22,#21),.F.);
        #21=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#23);#25=IFCCARTESIANPOINT((500.,0.,0.));
        #22=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#24);#26=IFCELLIPSE(#2,500.,100.);
        #23=IFCTRIMMEDCURVE(#11,(#1),(#25),.T.,.CARTESIAN.);#27=IFCCARTESIANPOINT((353.5,70.7,0.));
        #24=IFCTRIMMEDCURVE(#26,(#25),(#27),.T.,.CARTESIAN.);{LINE}"""
    )
    expected = 0.25 + math.radians(10), 0.25 + math.radians(45) + 0.05
    assert (bar.StartParam, bar.EndParam) == pytest.approx(expected)


def test_a_mesh_keeps_its_colours():
    mesh = copied(
        """#10=IFCTRIANGULATEDFACESET(#11,((0.,0.,1.)),$,((1,1,1)),$);
        #11=IFCCARTESIANPOINTLIST3D(((5.,0.,0.)));#12=IFCINDEXEDCOLOURMAP(#10,$,#13,(1));
        #13=IFCCOLOURRGBLIST(((1.,0.,0.)));"""
    )
    assert mesh.HasColours[0].Colours.ColourList == ((1, 0, 0),)
    assert (mesh.Coordinates.CoordList, mesh.Normals) == (((0.005, 0, 0),), ((0, 0, 1),))


def test_a_context_for_another_view_is_not_taken():
    source = project([METRE], BODY.replace("MODEL_VIEW", "PLAN_VIEW"))
    assert project([METRE], BODY).copy_from(source.by_id(5)).TargetView == "PLAN_VIEW"


def test_models_of_an_assembled_schema():
    schema = ifcxml.assemble("IFC4", [SAMPLES / "shear_stud.xsd"])
    source, target = (ifcxml.read(FAULTS / f"copy-{u}.ifc", schema=schema) for u in ("mm", "m"))
    stud = source.add(schema.IfcShearStud(GlobalId=guid(5), HeadDiameter=32))
    set_property_set(stud, "Mine", {"Gap": ifcxml.ifc4.IfcLengthMeasure(5), "N": numpy.int8(2)})
    (row,) = queries.table(source.extract(stud).by_type("IfcShearStud"))
    assert (row["HeadDiameter"], row["Mine.Gap"], row["Mine.N"]) == (32, 5, 2)
    assert target.copy_from(stud).HeadDiameter == 0.032
    for wall in (source.by_id(26), ifcxml.read(FAULTS / "copy-mm.ifc").by_id(26)):
        (body,) = target.copy_from(wall).Representation.Representations
        assert (type(body), body.Items[0].Depth) == (schema.IfcShapeRepresentation, 3)
        assert [each.Name for each in body.LayerAssignments] == ["A-WALL"]
    plain = ifcxml.read(FAULTS / "copy-m.ifc")
    before = contents(plain)
    with pytest.raises(ifcxml.InvalidValueError, match="IfcShearStud"):
        plain.copy_from(stud)
    assert contents(plain) == before


@pytest.mark.parametrize(
    ("name", "offset", "kelvin"),
    [
        ("C", -273.15, 293.15),
        ("C", 273.15, 293.15),
        ("degree Celsius", 0.0, 293.15),
        ("K", 0.0, 20),
    ],
)
def test_celsius_that_rests_on_the_kelvin(name, offset, kelvin):
    kind = ".THERMODYNAMICTEMPERATUREUNIT."
    unit = f"IFCCONVERSIONBASEDUNITWITHOFFSET(#906,{kind},'{name}',#11,{offset})"
    body = f"""#10=IFCPROPERTYSINGLEVALUE('T',$,IFCTHERMODYNAMICTEMPERATUREMEASURE(20.),$);
    #11=IFCMEASUREWITHUNIT(IFCREAL(1.),#12);#12=IFCSIUNIT(*,{kind},$,.KELVIN.);"""
    assert copied(body, units=[unit]).NominalValue == pytest.approx(kelvin)
