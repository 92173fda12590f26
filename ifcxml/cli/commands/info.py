"""`ifcxml info`."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import TypedDict

import click

from ifcxml.cli.exits import FINE, FOUND_FAULTS
from ifcxml.cli.inputs import format_option, lost_data, read_model, reading_options
from ifcxml.cli.output import console
from ifcxml.core.entity import Entity
from ifcxml.core.instances import Instance
from ifcxml.core.population import population_of
from ifcxml.model import Model
from ifcxml.support.wording import counted

_DEEPEST_INDENT = 30


class _Node(TypedDict):
    depth: int
    entity: str
    id: str
    global_id: str | None
    name: str | None
    elements: int


class _Summary(TypedDict):
    file: str
    format: str
    release: str
    edition: str
    header: dict[str, str]
    entities: int
    counts: dict[str, int]
    spatial_tree: list[_Node]
    findings: list[dict[str, object]]


@click.command()
@click.argument("file")
@click.option("--type", "type_", metavar="NAME", help="List these objects with their properties.")
@format_option("csv")
@reading_options
def info(file: str, type_: str | None, format: str, **reading: str | None) -> int:
    """Show a file's release, header, counts by type and spatial tree."""
    if format == "csv" and type_ is None:
        raise click.UsageError("--format csv needs --type.")
    model = read_model(file, reading)
    if type_ is not None:
        from ifcxml.cli.output.objects import show_objects

        show_objects(file, model, type_, format)
    elif format == "json":
        console.show_json(_summary(file, model))
    else:
        _show(_summary(file, model))
    return FOUND_FAULTS if lost_data(model) else FINE


def _summary(file: str, model: Model) -> _Summary:
    counts = {type_.name: len(group) for type_, group in population_of(model).groups.items()}
    return {
        "file": file,
        "format": population_of(model).format,
        "release": model.release,
        "edition": model.edition,
        "header": asdict(model.header),
        "entities": len(model),
        "counts": dict(sorted(counts.items(), key=lambda item: (-item[1], item[0]))),
        "spatial_tree": list(_spatial_tree(model)),
        "findings": [asdict(each) for each in model.findings],
    }


def _spatial_tree(model: Model) -> Iterator[_Node]:
    """The nodes from the top down, each with its depth: flat, as the tree may be very deep."""
    spatial = "IfcSpatialStructureElement" if model.release == "IFC2X3" else "IfcSpatialElement"
    nodes = dict.fromkeys([*model.by_type("IfcProject"), *model.by_type(spatial)])
    parts = {node: [each for each in _parts(node) if each in nodes] for node in nodes}
    inner = {each for found in parts.values() for each in found}
    # The roots come first. All nodes follow, so that those in a cycle are listed too.
    waiting = [(each, 0) for each in reversed([*(n for n in nodes if n not in inner), *nodes])]
    while waiting:
        node, depth = waiting.pop()
        if node in parts:
            waiting += [(each, depth + 1) for each in reversed(parts.pop(node))]
            containments = getattr(node, "ContainsElements", ())
            yield {
                "depth": depth,
                "entity": node.is_a(),
                "id": node.id,
                "global_id": node.GlobalId,
                "name": node.Name,
                "elements": sum(len(each.RelatedElements or ()) for each in containments),
            }


def _parts(node: Instance) -> list[Entity]:
    return [part for each in node.IsDecomposedBy for part in each.RelatedObjects or ()]


def _show(summary: _Summary) -> None:
    edition = summary["edition"] if summary["format"] == "ifcxml" else "none (STEP)"
    console.show(summary["file"], "heading")
    facts = {"release": summary["release"], "edition": edition, "entities": summary["entities"]}
    header = {name: text.replace("\n", "; ") for name, text in summary["header"].items() if text}
    console.show_table((facts | header).items(), "  ")
    if summary["spatial_tree"]:
        console.show("Spatial tree", "heading")
    for node in summary["spatial_tree"]:
        name = f" {node['name']!r}" if node["name"] else ""
        elements = f" ({counted(node['elements'], 'element')})" if node["elements"] else ""
        indent = "  " * min(node["depth"] + 1, _DEEPEST_INDENT)
        console.show(f"{indent}{node['entity']}{name}{elements}")
    console.show("Counts", "heading")
    console.show_table(summary["counts"].items(), "  ")
