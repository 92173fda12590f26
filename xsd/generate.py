"""Runs assembly and binding for one release."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from ifcxml.binding.binder import Binding, bind_file
from ifcxml.binding.sources import module_source, stub_source
from ifcxml.editions import EDITIONS, ENVELOPE_XSD
from ifcxml.schema.tables import Table, innermost
from xsd import GENERATED
from xsd.assemble.schema import edition_xsd, envelope_xsd
from xsd.tables import table_text
from xsd.templates import TEMPLATE_FILES, template_table

ROOT = Path(__file__).parent.parent


def release_files(release: str) -> dict[str, str]:
    """The text of every generated file of a release, by its path in the project."""
    files = {f"xsd/{ENVELOPE_XSD}": envelope_xsd()}
    facts: Table = {}
    with TemporaryDirectory() as folder:
        Path(folder, ENVELOPE_XSD).write_text(envelope_xsd(), "utf-8")
        for edition in (each for each in EDITIONS.values() if each.release == release):
            path = Path(folder, f"{edition.name}.xsd")
            files[f"xsd/{path.name}"] = text = edition_xsd(edition)
            path.write_text(text, "utf-8")
            binding = bind_file(path)
            facts = facts or binding.release_table()
            layout = edition_table(binding, facts)
            files[f"ifcxml/schema/tables/{edition.name}.layout.json"] = table_text(layout)
    files[f"ifcxml/schema/tables/{release}.json"] = table_text(facts)
    if release in TEMPLATE_FILES:
        files[f"ifcxml/schema/tables/{release}.psets.json"] = table_text(
            template_table(release, facts)
        )
    for suffix, source in (("py", module_source), ("pyi", stub_source)):
        name = f"ifcxml/{release.lower()}.{suffix}"
        files[name] = _formatted(name, source(release, facts, GENERATED))
    return files


def edition_table(edition: Binding, release: Table) -> Table:
    """An edition's layout, and how its values differ from the release's."""
    table = edition.layout_table()
    for name, entity in edition.entities.items():
        reals = _attributes_of_type(entity.facts, "real", "IfcNormalisedRatioMeasure")
        integers = _attributes_of_type(release["entities"][name], "IfcInteger")
        for member in table["entities"][name]["members"]:
            if member["name"] in reals & integers:
                member["real"] = True
    lacking = {
        name: [each for each in release[section][name] if each not in offered]
        for section, own in (("enumerations", edition.enumerations), ("selects", edition.selects))
        for name, offered in own.items()
    }
    return table | {"lacking": {name: values for name, values in lacking.items() if values}}


def _attributes_of_type(entity: Table, *types: str) -> set[str]:
    return {name for name, type_, _ in entity.get("attributes", ()) if innermost(type_) in types}


def _formatted(name: str, source: str) -> str:
    command = [sys.executable, "-m", "ruff", "format", "--stdin-filename", name]
    return subprocess.check_output(command, input=source, encoding="utf-8", cwd=ROOT)
