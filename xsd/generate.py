"""Runs assembly and binding for one release."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from ifcxml.editions import EDITIONS, ENVELOPE_XSD
from xsd.assemble.schema import edition_xsd, envelope_xsd
from xsd.bind.classes import module_source, stub_source
from xsd.bind.layout_table import layout_table
from xsd.bind.loading import LoadedSchema, Table
from xsd.bind.release_table import release_table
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
            loaded = LoadedSchema(path)
            facts = facts or release_table(loaded)
            layout = layout_table(loaded, facts)
            files[f"ifcxml/schema/tables/{edition.name}.layout.json"] = table_text(layout)
    files[f"ifcxml/schema/tables/{release}.json"] = table_text(facts)
    if release in TEMPLATE_FILES:
        files[f"ifcxml/schema/tables/{release}.psets.json"] = table_text(
            template_table(release, facts)
        )
    for suffix, source in (("py", module_source), ("pyi", stub_source)):
        name = f"ifcxml/{release.lower()}.{suffix}"
        files[name] = _formatted(name, source(release, facts))
    return files


def _formatted(name: str, source: str) -> str:
    command = [sys.executable, "-m", "ruff", "format", "--stdin-filename", name]
    return subprocess.check_output(command, input=source, encoding="utf-8", cwd=ROOT)
