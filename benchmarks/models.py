"""Makes the benchmark's files from the corpus, once, under build/."""

import math
import os
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import openbim_ifc
from lxml import etree

import ifcxml
from ifcxml import ifc4
from ifcxml.formats.xml.names import XSI_NIL, XSI_TYPE, local_name

ROOT = Path(__file__).parent.parent
CORPUS = Path(os.environ.get("IFCXML_REFERENCE") or ROOT.parent / "shared") / "corpus"
BUILDINGS = CORPUS / "step" / "buildings"
FOLDER = ROOT / "build" / "benchmarks"
TWIN_CONTENTS = ("no-faults", "few-faults", "many-faults", "one-element")
SMALL = ROOT / "samples" / "steel_connection.ifcxml"

_E = TypeVar("_E", bound=ifcxml.Entity)

_IFC2X3_NAMESPACE = b"http://www.iai-tech.org/ifcXML/IFC2x3/FINAL"
_ARCHICAD_NAMESPACE = b"http://www.iai-international.org/ifcXML2/RC2/IFC2X3"
_GRID = 400  # points along each side of the tessellation


def file(name: str) -> Path:
    """The path of one of the files in `_MAKERS`."""
    path = FOLDER / name
    if not path.exists():
        FOLDER.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_MAKERS[name]())
    return path


def _written(model: ifcxml.Model, suffix: str, nested: bool = False) -> bytes:
    model.write(FOLDER / f"scratch.{suffix}", nested=nested)
    return (FOLDER / f"scratch.{suffix}").read_bytes()


def _house() -> bytes:
    """FZK-Haus without what openbim-ifc refuses to write."""
    model = ifcxml.read(BUILDINGS / "AC20-FZK-Haus.ifc")
    for element in model.by_type(ifc4.IfcElement):
        for opening in element.HasOpenings[1:]:
            model.remove(opening)
    for boundary in model.by_type(ifc4.IfcRelSpaceBoundary):
        if not boundary.RelatedBuildingElement:
            model.remove(boundary)
    model.header.documentation = str(model.header.documentation).partition("\n")[0]
    return _written(model, "ifc")


def _ten_times(name: str) -> bytes:
    """Ten copies, each with its own record numbers and GlobalIds."""
    head, _, rest = file(name).read_text().partition("DATA;\n")
    records, end, tail = rest.rpartition("ENDSEC;")
    copies = (
        re.sub(r"'[^']*'|#(\d+)", lambda m, n=n: f"{m[0]}{n}" if m[1] else m[0], records)  # type: ignore[misc]
        for n in range(10)
    )
    model = ifcxml.read(f"{head}DATA;\n{''.join(copies)}{end}{tail}".encode())
    for entity in model.by_type("IfcRoot"):
        entity.GlobalId = ifcxml.new_guid()
    return _written(model, "ifc")


def _ten_in_one_project(name: str) -> bytes:
    """As valid as one copy, so that it takes the same steps."""
    model = ifcxml.read(_ten_times(name))
    first, *others = model.by_type("IfcProject")
    for project in others:
        first.IsDecomposedBy[0].RelatedObjects += project.IsDecomposedBy[0].RelatedObjects
        model.remove(project)
    for number, application in enumerate(model.by_type("IfcApplication")):
        application.Version = application.ApplicationIdentifier = str(number)
    return _written(model, "ifc")


def _by_the_peer(step: bytes) -> bytes:
    return openbim_ifc.IfcModel.parse(step).write_ifcxml(xsd_profile="IFC4")


def _nested_house() -> bytes:
    """Each entity in the place of the first reference to it, as buildingSMART's examples are."""
    root: Any = etree.fromstring(file("house.ifcxml").read_bytes())
    loose = {each.get("id"): each for each in root if each.get("id")}
    for top in list(loose.values()):
        waiting = [loose.pop(top.get("id"))] if top.get("id") in loose else []
        for element in waiting:
            for reference in element.findall(".//*[@ref]"):
                if (target := loose.pop(reference.get("ref"), None)) is None:
                    continue
                del reference.attrib["ref"], reference.attrib[XSI_NIL]
                if reference.tag != target.tag:
                    reference.set(XSI_TYPE, local_name(target.tag))
                reference.attrib.update(target.attrib)
                reference.extend(target)
                root.remove(target)
                waiting.append(reference)
    etree.indent(root, " ")
    return bytes(etree.tostring(root, encoding="UTF-8", xml_declaration=True))


def _layout_twin(step: str, content: str, nested: bool) -> bytes:
    """One of `TWIN_CONTENTS` as we write it. Both layouts have the same entities and faults."""
    model = ifcxml.read(file(step))
    if content == "one-element":
        root = etree.fromstring(_written(model, "ifcxml", nested=True))
        del root[2:]  # all but the header and the project
        model = ifcxml.read(etree.tostring(root))
    outermost = model.by_type("IfcProject") + model.by_type("IfcSpatialStructureElement")
    faulty = {"few-faults": outermost[:5], "many-faults": [*outermost, *list(model)[::10]]}
    kinds = {entity.id: n % 3 for n, entity in enumerate(faulty.get(content, ()))}
    root = etree.fromstring(_written(model, "ifcxml", nested))
    for element in [element for element in root.iter() if element.get("id") in kinds]:
        kind = kinds[element.get("id")]
        if kind == 1:
            element.set("Colour", "red")
        else:
            element.insert(
                len(element) if kind else 0, etree.Element(f"{{{root.nsmap[None]}}}Note")
            )
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True)


def _grid_mesh(columns: int, rows: int, lift: float = 0) -> ifc4.IfcTriangulatedFaceSet:
    points = [
        (x / 3, y / 3, lift + math.sin(x / 9) * math.cos(y / 7))
        for y in range(rows)
        for x in range(columns)
    ]
    corners = [y * columns + x + 1 for y in range(rows - 1) for x in range(columns - 1)]
    triangles = [
        each
        for n in corners
        for each in ((n, n + 1, n + columns), (n + 1, n + columns + 1, n + columns))
    ]
    mesh = ifc4.IfcCartesianPointList3D(CoordList=points)
    return ifc4.IfcTriangulatedFaceSet(Coordinates=mesh, CoordIndex=triangles)


def _with_meshes(meshes: list[ifc4.IfcTriangulatedFaceSet]) -> bytes:
    model = ifcxml.read(SMALL)
    body = model.by_type(ifc4.IfcShapeRepresentation)[0]
    body.RepresentationType, body.Items = "Tessellation", meshes
    return _written(model, "ifcxml")


def _many_meshes() -> bytes:
    meshes = [_grid_mesh(25, 20, lift=n / 7) for n in range(300)]
    for each in meshes:
        each.CoordIndex = (each.CoordIndex * 2)[:1000]
    return _with_meshes(meshes)


def _nested_duplex() -> bytes:
    """Entities in the place of the first reference, and `pos` first on every item."""
    root: Any = etree.fromstring(file("duplex.ifcxml").read_bytes())
    unit, prefix = root[-1], f"{{{root.nsmap['ex']}}}"
    loose = {each.get("id"): each for each in unit}
    # Objects first, so that their geometry and properties come to lie in them.
    for top in sorted(unit, key=lambda each: each.find("{*}GlobalId") is None):
        waiting = [loose.pop(top.get("id"))] if top.get("id") in loose else []
        for element in waiting:
            for reference in element.findall(".//*[@ref]"):
                target = loose.get(reference.get("ref"))
                if target is not None and target.find("{*}GlobalId") is None:
                    reference.getparent().replace(reference, loose.pop(target.get("id")))
                    waiting.append(target)
    for container in unit.iterfind(f".//*[@{prefix}cType]"):
        for index, item in enumerate(container):
            given = {"pos": str(index), **item.attrib}
            item.attrib.clear()
            item.attrib.update(given)
    etree.indent(root, "  ")
    return bytes(etree.tostring(root, encoding="UTF-8", xml_declaration=True))


def _archicad_duplex() -> bytes:
    """As Archicad 11 writes: flat in `ex:uos`, with `ex:pos`, and in a draft's namespace."""
    root = etree.fromstring(file("duplex.ifcxml").read_bytes())
    unit, prefix = root[-1], f"{{{root.nsmap['ex']}}}"
    unit.tag = f"{prefix}uos"
    for reference in unit.iterfind(".//*[@ref]"):
        reference.set("ref", reference.attrib.pop("ref"))  # after xsi:nil
    for container in unit.iterfind(f".//*[@{prefix}cType]"):
        for index, item in enumerate(container):
            given = {f"{prefix}pos": str(index), **item.attrib}
            given.pop("pos", None)
            item.attrib.clear()
            item.attrib.update(given)
    etree.indent(root, "\t")
    data = etree.tostring(root, encoding="UTF-8", xml_declaration=True)
    return data.replace(_IFC2X3_NAMESPACE, _ARCHICAD_NAMESPACE).replace(b"\n", b"\r\n")


def _walls(count: int) -> bytes:
    model = ifcxml.Model("IFC4")

    def new(cls: Callable[..., _E], **values: object) -> _E:
        return model.add(cls(GlobalId=ifcxml.new_guid(), **values))

    walls = [new(ifc4.IfcWall) for _ in range(count)]
    first, _ = (new(ifc4.IfcWallType, Name=name, PredefinedType="SHEAR") for name in "ab")
    value = ifc4.IfcPropertySingleValue(Name="Checked", NominalValue=ifc4.IfcBoolean(False))
    shared = new(ifc4.IfcPropertySet, Name="Data", HasProperties=[value])
    storey = new(ifc4.IfcBuildingStorey)
    new(ifc4.IfcRelContainedInSpatialStructure, RelatedElements=walls, RelatingStructure=storey)
    new(ifc4.IfcRelDefinesByType, RelatedObjects=walls, RelatingType=first)
    new(ifc4.IfcRelDefinesByProperties, RelatedObjects=walls, RelatingPropertyDefinition=shared)
    return _written(model, "ifc")


_MAKERS: dict[str, Callable[[], bytes]] = {
    "exported-house.ifc": (BUILDINGS / "AC20-FZK-Haus.ifc").read_bytes,
    "house.ifc": _house,
    "house.ifcxml": lambda: _by_the_peer(file("house.ifc").read_bytes()),
    "ten-houses.ifc": lambda: _ten_times("house.ifc"),
    "ten-houses.ifcxml": lambda: _by_the_peer(file("ten-houses.ifc").read_bytes()),
    "nested-house.ifcxml": _nested_house,
    "duplex.ifcxml": lambda: _written(ifcxml.read(BUILDINGS / "duplex.ifc"), "ifcxml"),
    "duplex.ifc": (BUILDINGS / "duplex.ifc").read_bytes,
    "ten-duplexes.ifc": lambda: _ten_in_one_project("duplex.ifc"),
    "nested-duplex.ifcxml": _nested_duplex,
    "archicad-duplex.ifcxml": _archicad_duplex,
    "terrain.ifcxml": lambda: _with_meshes([_grid_mesh(_GRID, _GRID)]),
    "terrain.ifc": lambda: _written(ifcxml.read(file("terrain.ifcxml")), "ifc"),
    "300-meshes.ifcxml": _many_meshes,
    "300-meshes.ifc": lambda: _written(ifcxml.read(file("300-meshes.ifcxml")), "ifc"),
    "1000-walls.ifc": lambda: _walls(1000),
    "10000-walls.ifc": lambda: _walls(10000),
    "ten-houses-in-one.ifc": lambda: _ten_in_one_project("exported-house.ifc"),
} | {
    f"{size}-{content}-{layout}.ifcxml": partial(_layout_twin, step, content, layout == "nested")
    for size, step in (("house", "exported-house.ifc"), ("ten-houses", "ten-houses-in-one.ifc"))
    for content in TWIN_CONTENTS
    for layout in ("flat", "nested")
}
