"""Reports as a BCF 2.1 archive, buildingSMART's format for issues."""

import io
import math
from collections.abc import Iterator
from datetime import UTC, datetime
from uuid import uuid5
from zipfile import ZIP_DEFLATED, ZipFile

from lxml import etree

from ifcxml.core.derived.vectors import Vector
from ifcxml.reports.bounds import Points, extremes_of
from ifcxml.reports.content import Content
from ifcxml.reports.scene import Component
from ifcxml.reports.topics import Topic, topics_of
from ifcxml.support.plain_text import harmless

# Viewers struggle with more in one selection.
_MOST_SELECTED = 1000
_PRIORITIES = {"error": "High", "warning": "Normal"}

# From the south-east and above. Both have length 1, and they are at right angles.
_DIRECTION = (-0.48, 0.64, -0.6)
_UP = (-0.36, 0.48, 0.8)
_FIELD_OF_VIEW = 60
# In radii of the sphere around the objects. At 2 the sphere would touch the edges of the view.
_DISTANCE = 2.5
_SMALLEST_RADIUS = 0.25  # in metres, so that a viewer's near plane does not hide a bolt


def render(content: Content) -> bytes:
    """A report without findings gives an archive without topics."""
    now = datetime.now(UTC).isoformat(timespec="seconds")
    version = etree.Element("Version", VersionId="2.1")
    _add(version, "DetailedVersion", "2.1")
    documents = {"bcf.version": version}
    for index, topic in enumerate(topics_of(content), 1):
        viewpoints = dict(_viewpoints(topic))
        files = {"markup.bcf": _markup(topic, index, now, viewpoints), **viewpoints}
        documents |= {f"{topic.guid}/{name}": root for name, root in files.items()}
    stream = io.BytesIO()
    with ZipFile(stream, "w", ZIP_DEFLATED) as archive:
        for name, root in documents.items():
            text = etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)
            archive.writestr(name, text)
    return stream.getvalue()


def _markup(
    topic: Topic, index: int, now: str, viewpoints: dict[str, etree._Element]
) -> etree._Element:
    markup = etree.Element("Markup")
    header = _add(markup, "Header")
    project = {"IfcProject": topic.project} if topic.project else {}
    for name in topic.files:
        _add(etree.SubElement(header, "File", project, isExternal="true"), "Filename", name)
    element = etree.SubElement(
        markup, "Topic", Guid=str(topic.guid), TopicType=topic.severity.title(), TopicStatus="Open"
    )
    _add(element, "Title", topic.title)
    _add(element, "Priority", _PRIORITIES[topic.severity])
    _add(element, "Index", str(index))
    _add(element, "Labels", topic.group.layer)
    _add(element, "Labels", topic.group.rule)
    _add(element, "CreationDate", now)
    _add(element, "CreationAuthor", "ifcxml")
    _add(element, "Description", topic.description)
    for number, (name, viewpoint) in enumerate(viewpoints.items()):
        entry = etree.SubElement(markup, "Viewpoints", Guid=viewpoint.attrib["Guid"])
        _add(entry, "Viewpoint", name)
        _add(entry, "Index", str(number))
    return markup


def _viewpoints(topic: Topic) -> Iterator[tuple[str, etree._Element]]:
    """With their files' names. Each has its share of the objects, and a camera for those."""
    if not topic.components and not topic.extremes:
        return
    components = list(topic.components.values())
    everywhere = [point for each in components for point in each.extremes]
    for number, start in enumerate(range(0, len(components) or 1, _MOST_SELECTED), 1):
        selected = components[start : start + _MOST_SELECTED]
        points = [point for each in selected for point in each.extremes] + topic.extremes
        # Trackers never change a viewpoint that they know, so a new view needs a new GUID.
        view = extremes_of(points or everywhere)
        seed = repr((number, sorted(each.ifc_guid or "" for each in selected), _rounded(view)))
        root = etree.Element("VisualizationInfo", Guid=str(uuid5(topic.guid, seed)))
        _add_components(root, selected)
        if view:
            _add_camera(root, view)
        yield "viewpoint.bcfv" if number == 1 else f"viewpoint{number}.bcfv", root


def _rounded(points: Points) -> list[int]:
    return [round(value * 100) for point in points for value in point]


def _add_components(root: etree._Element, selected: list[Component]) -> None:
    components = _add(root, "Components")
    entities = {each.entity for each in selected}
    hints = {
        "SpacesVisible": not entities.isdisjoint(("IfcSpace", "IfcSpatialZone")),
        "SpaceBoundariesVisible": False,
        "OpeningsVisible": not entities.isdisjoint(("IfcOpeningElement", "IfcOpeningStandardCase")),
    }
    etree.SubElement(components, "ViewSetupHints", {k: str(v).lower() for k, v in hints.items()})
    if selected:
        selection = _add(components, "Selection")
        for each in selected:
            etree.SubElement(selection, "Component", IfcGuid=each.ifc_guid or "")
    etree.SubElement(components, "Visibility", DefaultVisibility="true")


def _add_camera(root: etree._Element, extremes: Points) -> None:
    low, high = extremes
    distance = _DISTANCE * max(math.dist(low, high) / 2, _SMALLEST_RADIUS)
    eye = tuple((a + b) / 2 - distance * d for a, b, d in zip(low, high, _DIRECTION, strict=True))
    camera = _add(root, "PerspectiveCamera")
    _add_vector(camera, "CameraViewPoint", eye)
    _add_vector(camera, "CameraDirection", _DIRECTION)
    _add_vector(camera, "CameraUpVector", _UP)
    _add(camera, "FieldOfView", str(_FIELD_OF_VIEW))


def _add_vector(parent: etree._Element, tag: str, vector: Vector) -> None:
    element = _add(parent, tag)
    for axis, value in zip("XYZ", vector, strict=True):
        _add(element, axis, f"{value:.4f}")


def _add(parent: etree._Element, tag: str, text: str | None = None) -> etree._Element:
    element = etree.SubElement(parent, tag)
    if text is not None:
        element.text = harmless(text.replace("\r\n", "\n").replace("\t", " "), keep_lines=True)
    return element
