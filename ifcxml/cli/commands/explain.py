"""`ifcxml explain`."""

from dataclasses import asdict
from textwrap import wrap

import click

from ifcxml.cli.inputs import format_option, fragment_option, release_option
from ifcxml.cli.output import console
from ifcxml.editions import RELEASES
from ifcxml.schema.assembled import Schema
from ifcxml.support.wording import listed
from ifcxml.validation import explanations


@click.command()
@click.argument("code")
@release_option("The release, for a label whose meaning has changed; by default IFC4")
@fragment_option
@format_option()
def explain(code: str, release: str | None, format: str, schema: Schema | None) -> None:
    """Show what a finding's code or rule demands, and what to do about it."""
    found = explanations.explain(code, release=release, schema=schema)
    if format == "json":
        console.show_json(asdict(found))
        return
    console.show(f"{found.rule} ({found.severity} of the {found.layer} layer)", "heading")
    show_explanation(found.title, found.demand, found.remedy)
    if not (release or schema) and (others := _releases_that_differ(found)):
        console.show()
        console.show(f"The rule differs in {listed(others, 'and')}; add --release {others[0]}.")


def show_explanation(title: str, demand: str, remedy: str) -> None:
    """The title, and then the demand and the remedy under their headings."""
    console.show(title)
    for heading, text in (("Demand", demand), ("Remedy", remedy)):
        console.show()
        console.show(heading, "heading")
        for line in wrap(text, 78, break_on_hyphens=False):
            console.show(f"  {line}")


def _releases_that_differ(found: explanations.Explanation) -> list[str]:
    return [each for each in RELEASES if explanations.explain(found.rule, release=each) != found]
