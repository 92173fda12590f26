"""An assembled XSD as xmlschema sees it, with the notes in its appinfo."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import xmlschema

from xsd.assemble.nodes import BINDING

Table = dict[str, Any]


class LoadedSchema:
    def __init__(self, path: Path) -> None:
        self.schema: Any = xmlschema.XMLSchema(str(path), allow="sandbox")

    def entities(self) -> Iterator[Any]:
        """The global elements that stand for entities."""
        for element in self.schema.elements.values():
            if element.substitution_group and element.local_name.startswith("Ifc"):
                yield element

    def value_types(self) -> Iterator[Any]:
        """The defined types and enumerations."""
        for name, type_ in self.schema.types.items():
            if name.startswith("Ifc") and (type_.is_simple() or notes(type_, "defined")):
                yield type_

    def selects(self) -> dict[str, list[str]]:
        """The entities and types that each select offers."""
        return {
            name: sorted(each.local_name.removesuffix("-wrapper") for each in group)
            for name, group in self.schema.groups.items()
        }


def notes(component: Any, tag: str) -> list[Mapping[str, str]]:
    """The notes of one kind in a component's appinfo."""
    annotation = component.annotation
    appinfos = annotation.appinfo if annotation is not None else ()
    return [note.attrib for each in appinfos for note in each.iter(f"{{{BINDING}}}{tag}")]


def local_name(qualified: str) -> str:
    return qualified.rpartition("}")[2]


def enumeration_values(type_: Any) -> dict[str, str]:
    """Each value of an enumeration in IFC's upper case, with its spelling in XML."""
    misspelt = {note["name"]: note["binds"] for note in notes(type_, "value")}
    return {misspelt.get(value, value.upper()): value for value in type_.enumeration}
