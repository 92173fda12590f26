"""`ifcxml schema`."""

from typing import Any

import click

from ifcxml.cli.commands.explain import show_explanation
from ifcxml.cli.inputs import format_option, fragment_option, release_option
from ifcxml.cli.output import console
from ifcxml.description import describe
from ifcxml.schema.assembled import Schema


@click.command()
@click.argument("name")
@release_option("The release; by default IFC4, or else the newest that has NAME")
@fragment_option
@format_option()
def schema(name: str, release: str | None, format: str, schema: Schema | None) -> None:
    """Show what the standard says of an entity or type, and how that changed between releases."""
    facts = describe(name, release=release, schema=schema)
    if format == "json":
        console.show_json(facts)
        return
    abstract = "abstract " if facts["abstract"] else ""
    console.show(f"{facts['name']} ({abstract}{facts['kind']} of {facts['release']})", "heading")
    sections = _sections(facts)
    if facts["kind"] == "rule":
        (rule,) = facts["rules"]
        show_explanation(rule["title"], rule["demand"], rule["remedy"])
        sections = {"Checked on": sections["Members"]}
    for title, rows in sections.items():
        if rows:
            console.show()
            console.show(title, "heading")
            console.show_table(rows, "  ")


def _sections(facts: dict[str, Any]) -> dict[str, list[list[object]]]:
    return {
        "Supertypes": [[" < ".join(facts["supertypes"])]] if facts["supertypes"] else [],
        "Subtypes": _wrapped(facts["subtypes"]),
        "Members": _wrapped(facts["members"]),
        "Attributes": [
            [
                a["position"],
                a["name"],
                a["type"],
                "derived" if a["derived"] else a["cardinality"],
                a["declared_by"],
            ]
            for a in facts["attributes"]
        ],
        "Inverse attributes": [
            [each["name"], f"{each['entity']}.{each['attribute']}", each["cardinality"]]
            for each in facts["inverses"]
        ],
        **{name: _wrapped(values) for name, values in facts["enumerations"].items()},
        "Rules": [[each["rule"], each["check"]] for each in facts["rules"]],
        "Property and quantity sets": [
            [each["name"], ", ".join(each["predefined_types"])] for each in facts["property_sets"]
        ],
        "XSD": [[line] for line in facts["xsd"].splitlines()],
        "Changes": [
            [f"{each['from']} to {each['to']}", each["change"]] for each in facts["changes"]
        ],
    }


def _wrapped(names: list[str]) -> list[list[object]]:
    from textwrap import wrap

    return [[line] for line in wrap(", ".join(names), 96)]
