"""Stores what users of a release rely on: its files, pickles, doc examples and signatures.

Run `python -m tests.stored.store FOLDER` once for each release. A folder is never rewritten.
"""

import json
import os
import pickle
import re
import shutil
import sys
from pathlib import Path

import ifcxml
from ifcxml import ifc2x3, ifc4
from ifcxml.testing.generation.files import write_suite
from tests.stored.surface import public_surface

ROOT = Path(ifcxml.__file__).resolve().parent.parent

# One value of each kind, ids that are not numbers, a fault, and a header with two authors.
VALUES = r"""ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('Stored'),'2;1');
FILE_NAME('values','2026-01-02T03:04:05',('Ann','Bo'),('Org'),'pp','os','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
#1=IFCPROPERTYSINGLEVALUE('Text',$,IFCTEXT('Gr\X2\00FC\X0\n ''x'' <&> \\ \X\0Aend'),$);
#2=IFCPROPERTYSINGLEVALUE('Length',$,IFCLENGTHMEASURE(0.1),#20);
#3=IFCPROPERTYSINGLEVALUE('Count',$,IFCINTEGER(-7),$);
#4=IFCPROPERTYSINGLEVALUE('Yes',$,IFCBOOLEAN(.T.),$);
#5=IFCPROPERTYSINGLEVALUE('Perhaps',$,IFCLOGICAL(.U.),$);
#6=IFCPROPERTYSINGLEVALUE('Bits',$,IFCBINARY("15"),$);
#7=IFCPROPERTYSINGLEVALUE('Complex',$,IFCCOMPLEXNUMBER((1.,-2.5E-300)),$);
#10=IFCPROPERTYSET('0stored000000000000010',$,'Data',$,(#1,#2,#3,#4,#5,#6,#7));
#11=IFCWALL('0stored000000000000011',$,'Wall',$,$,$,$,$,.SHEAR.);
#12=IFCRELDEFINESBYPROPERTIES('0stored000000000000012',$,$,$,(#11),#10);
#20=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#21=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.),(0.,1.,0.)));
#22=IFCTRIANGULATEDFACESET(#21,$,.F.,((1,2,3)),$);
#23=IFCPERSON($,'Doe',$,('Jean Luc','B'),$,$,$,$);
#24=IFCMATERIAL('Short');
ENDSEC;
END-ISO-10303-21;
"""

CONFIG = """ids = ["steel.ids"]
baseline = "baseline.json"
ignore = ["IfcFastener.CorrectPredefinedType"]

[diff]
ignore = ["Name"]
"""


def store_examples():
    """The code blocks of each page, and the samples that they open."""
    Path("examples").mkdir()
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        pattern = r"^```(?:python|console)\n.*?^```\n"
        if found := re.findall(pattern, page.read_text("utf-8"), re.DOTALL | re.MULTILINE):
            Path("examples", page.name).write_text("\n".join(found), "utf-8", newline="\n")
    shutil.copytree(ROOT / "samples", "samples", ignore=shutil.ignore_patterns("*.py", "__*"))


def store_files():
    steel = ifcxml.read(ROOT / "samples/steel_connection.ifcxml")
    values = ifcxml.read(VALUES.encode())
    old = ifcxml.Model("IFC2X3")
    points = [ifc2x3.IfcCartesianPoint(Coordinates=(x, 0.5)) for x in (0, 1)]
    old.add(ifc2x3.IfcPolyline(Points=points))
    for name, model in {"steel": steel, "values": values, "ifc2x3": old}.items():
        for suffix in ("ifcxml", "ifc", "ifczip"):
            model.write(f"{name}.{suffix}")
    values.write("values-2013.ifcxml", edition="IFC4_2013", allow_loss=True)
    shutil.copy(ROOT / "ifcxml/validation/views/bridge.toml", "view.toml")
    shutil.copy(ROOT / "samples/invalid/rule.ifcxml", "invalid.ifcxml")

    changed = ifcxml.read("values.ifc")
    changed.by_id("i11").Name = "Renamed"
    changed.remove(changed.by_id("i23"))
    # The second model has been asked for a line, and the first has not.
    from_xml, with_findings = ifcxml.read("steel.ifcxml"), ifcxml.read("values-2013.ifcxml")
    origin = ifc4.IfcCartesianPoint(Coordinates=(0, 0, 5))
    try:
        ifcxml.read(b"neither")
    except ifcxml.ReadError as error:
        read_error = error
    try:
        ifcxml.migrate(values, "IFC2X3")
    except ifcxml.MigrationError as error:
        migration_error = error
    bare = ifcxml.read("steel.ifcxml")
    bare.by_type("IfcFastener")[0].IsTypedBy[0].RelatingType.HasPropertySets = None
    for relationship in bare.by_type("IfcRelDefinesByProperties"):
        bare.remove(relationship)
    shutil.copy(ROOT / "samples/steel_connection.ids", "steel.ids")
    pickles = {
        "model-from-xml": from_xml,
        "model-from-xml-with-findings": with_findings,
        "model-from-step": values,
        "model-built": old,
        "entity-in-model": values.by_id("i11"),
        "entity-loose": ifc4.IfcPolyline(Points=[origin, origin]),
        "report": ifcxml.validate("invalid.ifcxml"),
        "differences": ifcxml.diff("values.ifc", changed),
        "error": read_error,
        "report-ids": ifcxml.validate(bare, ids="steel.ids"),
        "model-migrated": ifcxml.migrate(values, "IFC2X3", allow_loss=True),
        "migration-error": migration_error,
    }
    for name, value in pickles.items():
        Path(f"{name}.pickle").write_bytes(pickle.dumps(value))


def store_project_files():
    """A baseline, a config file, a suite's manifest, a nested file and a model with fragments."""
    ifcxml.validate("invalid.ifcxml", write_baseline="baseline.json")
    Path("config.toml").write_text(CONFIG, newline="\n")
    write_suite(Path("suite"), ifcxml.testing.suite("IFC4")[:1], "IFC4", "ifcxml", False)
    ifcxml.read("steel.ifcxml").write("steel-nested.ifcxml", nested=True)
    schema = ifcxml.assemble("IFC4", ["samples/shear_stud.xsd"])
    pickles = {
        "model-with-fragments": ifcxml.read("samples/extended/shear_studs.ifcxml", schema=schema),
        "report-baseline": ifcxml.validate("invalid.ifcxml", baseline="baseline.json"),
    }
    for name, value in pickles.items():
        Path(f"{name}.pickle").write_bytes(pickle.dumps(value))


if __name__ == "__main__":
    os.makedirs(sys.argv[1], exist_ok=True)
    os.chdir(sys.argv[1])
    store_files()
    store_examples()
    store_project_files()
    Path("surface.json").write_text(json.dumps(public_surface(), indent=1) + "\n", newline="\n")
