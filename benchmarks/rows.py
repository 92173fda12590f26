"""The comparisons, each with the ratio that it should keep under."""

from collections.abc import Iterator
from typing import NamedTuple

from benchmarks.measures import (
    BASELINE,
    Measure,
    Model,
    Usage,
    baseline,
    command,
    job,
    newest_peers,
    surplus,
)
from benchmarks.models import CORPUS, ROOT, SMALL, TWIN_CONTENTS

_OPENBIM = "openbim-ifc"
_NEWEST = "IfcOpenShell 0.9"
_IFCOPENSHELL_VALIDATE = (
    "import sys, ifcopenshell.validate as v; "
    "v.validate(sys.argv[1], v.json_logger(), express_rules=True)"
)
_FRAGMENT = ROOT / "samples" / "shear_stud.xsd"
_STEP_EXPORTS = {"house": "exported-house.ifc", "duplex": "duplex.ifc"}


class Row(NamedTuple):
    """One line of the table."""

    job: str
    ours: Measure
    peer_name: str
    peer: Measure
    target: float | None = None
    of_memory: bool = False


def rows() -> list[Row]:
    """All comparisons. Nothing is made or installed until one is measured."""
    return [*_ifcxml(), *_step(), *_checks(), *_nesting(), *_growth(), *_edits()]


def _ifcxml() -> Iterator[Row]:
    targets = {
        "house": (0.55, 0.75),
        "nested-house": (0.65, None),
        "terrain": (1.5, 1.0),
        "300-meshes": (1.3, 1.0),
    }
    for model, pair in targets.items():
        for name, target in zip(("read", "write"), pair, strict=True):
            title = f"{name.title()}, {model.replace('-', ' ')}"
            yield Row(title, job(name, model), _OPENBIM, job(f"openbim_{name}", model), target)
    for title, name, model, target in (
        ("Read, duplex", "read", "duplex", None),
        ("Write, duplex", "write", "duplex", None),
        ("Read, nested duplex", "read", "nested-duplex", 6),
        ("Read, Archicad duplex", "read", "archicad-duplex", 6),
    ):
        yield Row(title, job(name, model), "bare lxml parse", job("lxml_parse", model), target)
    ours, theirs = job("read", "ten-houses"), job("openbim_read", "ten-houses")
    yield Row("Peak memory of a read, ten houses", ours, _OPENBIM, theirs, 1.0, of_memory=True)
    beside = job("read_beside_a_busy_thread", "house")
    yield Row("Read beside a busy thread", beside, "alone", job("read", "house"))


def _step() -> Iterator[Row]:
    commit = f"commit {BASELINE}"
    for name, model in _STEP_EXPORTS.items():
        ours, before = job("read", model), job("read", model, baseline)
        yield Row(f"Read STEP, {name}, against {BASELINE}", ours, commit, before, 0.35)
        yield Row(f"Peak memory of STEP, {name}", ours, commit, before, 1.0, of_memory=True)
    meshes = {"terrain": "terrain.ifc", "300 meshes": "300-meshes.ifc"}
    for name, model in (_STEP_EXPORTS | meshes).items():
        theirs = job("ifcopenshell_open", model, newest_peers)
        yield Row(f"Open STEP, {name}", job("read", model), _NEWEST, theirs)
    for name, model in _STEP_EXPORTS.items():
        theirs = job("ifcopenshell_values", model, newest_peers)
        yield Row(f"Every value of STEP, {name}", job("read", model), _NEWEST, theirs)


def _checks() -> Iterator[Row]:
    for name, options, target in (
        ("house", (), 0.2),
        ("house", ("--normative",), 0.25),
        ("terrain", (), 0.2),
    ):
        yield Row(
            f"`{' '.join(('ifcxml validate', *options))}`, {name}",
            command("-m", "ifcxml", "validate", Model(f"{name}.ifcxml"), *options),
            "ifcopenshell.validate",
            command("-c", _IFCOPENSHELL_VALIDATE, Model(f"{name}.ifc")),
            target,
        )
    ids = CORPUS / "ids" / "real" / "IDS_demo_BIM-basis-ILS.ids"
    for name, target in (("duplex", 1.0), ("ten-houses", 1.3)):
        model = Model(f"{name}.ifc")
        yield Row(
            f"IDS check, {name.replace('-', ' ')}",
            command("-m", "ifcxml", "validate", model, "--ids", ids, "--layers", "ids"),
            "ifctester 0.9",
            command("-m", "ifctester", ids, model, environment=newest_peers),
            target,
        )
    ours, both = job("diff", "ten-houses"), job("read_twice", "ten-houses")
    yield Row("Peak memory of a diff, ten houses", ours, "two models", both, 1.3, of_memory=True)
    yield Row(
        "`ifcxml info`, small sample",
        command("-m", "ifcxml", "info", SMALL),
        "import ifcopenshell",
        command("-c", "import ifcopenshell"),
        1.0,
    )
    for name in ("info", "validate"):
        plain = command("-m", "ifcxml", name, SMALL)
        extended = command("-m", "ifcxml", name, SMALL, "--fragment", _FRAGMENT)
        title = f"What `--fragment` adds to `ifcxml {name}`"
        yield Row(title, surplus(extended, plain), "the limit", lambda: Usage(1, 1), 1.0)


def _nesting() -> Iterator[Row]:
    for size in ("house", "ten-houses"):
        for content in TWIN_CONTENTS:
            nested, flat = (job("validate", f"{size}-{content}-{e}") for e in ("nested", "flat"))
            title = f"Validate nested, {size}, {content}".replace("-", " ")
            yield Row(title, nested, "flat", flat, 1.5)


def _growth() -> Iterator[Row]:
    for name in ("read", "write", "validate", "diff"):
        ten, one = job(name, "ten-houses"), job(name, "house")
        yield Row(f"{name.title()}, ten houses", ten, "one house", one, 12)
    ten, one = job("read", "ten-houses.ifc"), job("read", "house.ifc")
    yield Row("Read STEP, ten houses", ten, "one house", one, 12)
    ten, one = job("migrate", "ten-duplexes.ifc"), job("migrate", "duplex.ifc")
    yield Row("Migrate, ten duplexes", ten, "one duplex", one, 12)
    for name, title in (("remove_at_once", "Deep `remove`"), ("extract", "`extract`")):
        many, few = job(name, "10000-walls.ifc"), job(name, "1000-walls.ifc")
        yield Row(f"{title} of 10,000 walls at once", many, "1,000 walls", few, 12)
    for name in ("holes", "materials"):
        many, few = job(name, "10000-walls.ifc"), job(name, "1000-walls.ifc")
        yield Row(f"Build 10,000 {name}", many, f"1,000 {name}", few, 15)


def _edits() -> Iterator[Row]:
    for name, walls in (("remove", 10000), ("set_property_set", 1000), ("assign_type", 1000)):
        ours, theirs = (job(each, f"{walls}-walls.ifc") for each in (name, f"ifcopenshell_{name}"))
        yield Row(f"`{name}` in a loop, {walls:,} walls", ours, "IfcOpenShell", theirs, 1.0)
    ours, theirs = job("migrate", "duplex.ifc"), job("ifcpatch_migrate", "duplex.ifc")
    yield Row("Migrate, duplex to IFC4", ours, "ifcpatch", theirs, 0.5)
