"""`ifcxml convert`."""

from collections import Counter
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

import click

from ifcxml.cli.exits import FINE
from ifcxml.cli.inputs import (
    STANDARD_STREAM,
    format_option,
    known_release,
    read_model,
    reading_options,
    tell_findings,
)
from ifcxml.cli.output import console
from ifcxml.cli.output.progress_bar import progress_shown
from ifcxml.cli.targets import allow_loss_option, check_target, to_option, write_model
from ifcxml.editions import EDITIONS, RELEASES
from ifcxml.findings import Finding, errors_in
from ifcxml.formats.write import Format
from ifcxml.support.wording import and_more, counted

_MOST_NAMED = 3


@click.command()
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@to_option
@click.option(
    "--to-release",
    metavar="RELEASE",
    callback=known_release,
    help=f"Convert the model to another release: {', '.join(RELEASES)}.",
)
@click.option("--modernize", is_flag=True, help="Replace what the release deprecates.")
@format_option()
@click.option(
    "--edition",
    metavar="EDITION",
    help=f"The XML layout, within the model's release: {', '.join(EDITIONS)}.",
)
@click.option(
    "--namespace", metavar="URI", help="For ifcXML: which of the release's namespaces to write."
)
@click.option("--file-schema", metavar="NAME", help="For STEP: the release's name, such as IFC4X3.")
@click.option("--nested", is_flag=True, help="For ifcXML: put each entity where it is first used.")
@allow_loss_option
@reading_options
def convert(
    source: str,
    target: str,
    to: Format | None,
    to_release: str | None,
    modernize: bool,
    format: str,
    edition: str | None,
    namespace: str | None,
    file_schema: str | None,
    nested: bool,
    allow_loss: bool,
    **reading: Any,
) -> int:
    """Write a model in the format of OUT's suffix: .ifcxml, .ifc or .ifczip."""
    check_target(target, to)
    if format == "json" and target == STANDARD_STREAM:
        raise click.UsageError("--format json needs the standard output, so OUT must be a file.")
    model = read_model(source, reading, warn_of_relabelling=True)
    release, findings = model.release, list(model.findings)
    if to_release or modernize:
        from ifcxml.migration.migrate import migrate

        with progress_shown(source):
            model = migrate(model, to_release or release, allow_loss=True, modernize=modernize)
        findings += model.findings
        if format == "text":
            show = console.tell if target == STANDARD_STREAM else console.show
            _summarise(f"{source}: {release} to {model.release}", model.findings, show)
            tell_findings(source, errors_in(model.findings))
    options: dict[str, object] = {"edition": edition, "namespace": namespace, "nested": nested}
    options["file_schema"] = file_schema
    code = write_model(model, source, target, errors_in(findings), allow_loss, format=to, **options)
    if format == "json":
        result = {"file": source, "from": release, "to": model.release, "written": code == FINE}
        console.show_json(result | {"findings": [asdict(each) for each in findings]})
    return code


def _summarise(heading: str, findings: list[Finding], show: Callable[[str], None]) -> None:
    losses = len(errors_in(findings))
    show(f"{heading}, {counted(len(findings) - losses, 'change')}, {losses:,} lost")
    kinds: dict[tuple[str, str], Counter[str]] = {}
    for each in findings:
        kinds.setdefault((each.severity, each.rule), Counter())[each.entity or "header"] += 1
    for (severity, rule), entities in sorted(kinds.items()):
        named = ", ".join(f"{n:,} {name}" for name, n in entities.most_common(_MOST_NAMED))
        rest = and_more(len(entities), _MOST_NAMED, ", ...")
        show(f"  {severity} {rule}: {entities.total():,} ({named}{rest})")
