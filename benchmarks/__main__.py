"""Runs each comparison, ours and the peer's in turn, and prints a Markdown table."""

import argparse
import compileall
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from statistics import median
from typing import NamedTuple

from benchmarks.models import BUILDINGS, CORPUS, ROOT, SMALL, file

Measure = Callable[[], float]
FRAGMENT = ROOT / "samples" / "shear_stud.xsd"
_FEWEST_ROUNDS, _MOST_ROUNDS = 3, 40
_IFCOPENSHELL_VALIDATE = (
    "import sys, ifcopenshell.validate as v; "
    "v.validate(sys.argv[1], v.json_logger(), express_rules=True)"
)


class Row(NamedTuple):
    job: str
    ours: Measure
    peer_name: str
    peer: Measure
    target: float | None = None
    unit: str = "s"


def job(name: str, model: str, memory: bool = False) -> Measure:
    """The seconds that the job alone takes, or the peak megabytes of its process."""

    def measure() -> float:
        path = file(model if "." in model else f"{model}.ifcxml")
        command = [sys.executable, "-m", "benchmarks.jobs", name, str(path)]
        seconds, peak = subprocess.check_output(command).split()
        return int(peak) / 1e6 if memory else float(seconds)

    return measure


def process(*arguments: object) -> Measure:
    """The seconds that a whole Python process takes."""

    def measure() -> float:
        start = time.perf_counter()
        done = subprocess.run([sys.executable, *map(str, arguments)], capture_output=True)
        if done.returncode > 1 or b"Traceback" in done.stderr:
            sys.exit(done.stderr.decode())
        return time.perf_counter() - start

    return measure


def surplus(more: Measure, less: Measure) -> Measure:
    """By how much one measure exceeds another."""
    return lambda: more() - less()


def rows() -> Iterator[Row]:
    peer = "openbim-ifc"
    yield Row("Read, house", job("read", "house"), peer, job("openbim_read", "house"), 0.6)
    yield Row("Write, house", job("write", "house"), peer, job("openbim_write", "house"), 0.75)
    yield Row(
        "`ifcxml validate`, house",
        process("-m", "ifcxml", "validate", file("house.ifcxml")),
        "ifcopenshell.validate",
        process("-c", _IFCOPENSHELL_VALIDATE, file("house.ifc")),
        0.2,
    )
    yield Row(
        "`ifcxml validate --normative`, house",
        process("-m", "ifcxml", "validate", file("house.ifcxml"), "--normative"),
        "ifcopenshell.validate",
        process("-c", _IFCOPENSHELL_VALIDATE, file("house.ifc")),
        0.25,
    )
    memory = (job(name, "ten-houses", memory=True) for name in ("read", "openbim_read"))
    yield Row("Peak memory of a read, ten houses", next(memory), peer, next(memory), 1.0, "MB")
    memory = (job(name, "ten-houses", memory=True) for name in ("diff", "read_twice"))
    yield Row(
        "Peak memory of a diff, ten houses", next(memory), "two models", next(memory), 1.3, "MB"
    )
    yield Row(
        "`ifcxml info`, small sample",
        process("-m", "ifcxml", "info", SMALL),
        "import ifcopenshell",
        process("-c", "import ifcopenshell"),
        1.0,
    )
    for command in ("info", "validate"):
        plain = process("-m", "ifcxml", command, SMALL)
        extended = process("-m", "ifcxml", command, SMALL, "--fragment", FRAGMENT)
        title = f"What `--fragment` adds to `ifcxml {command}`"
        yield Row(title, surplus(extended, plain), "the limit", lambda: 1.0, 1.0)
    for name in ("read", "write", "validate", "diff"):
        yield Row(
            f"{name.title()}, ten houses",
            job(name, "ten-houses"),
            "one house",
            job(name, "house"),
            12,
        )
    yield Row(
        "Read beside a busy thread",
        job("read_beside_a_busy_thread", "house"),
        "alone",
        job("read", "house"),
    )
    targets = {"nested-house": (0.65, None), "terrain": (1.5, 1.0), "300-meshes": (1.5, 1.0)}
    for model, pair in targets.items():
        for name, target in zip(("read", "write"), pair, strict=True):
            title = f"{name.title()}, {model.replace('-', ' ')}"
            yield Row(title, job(name, model), peer, job(f"openbim_{name}", model), target)
    for name, model in (("read", "nested-duplex"), ("read", "duplex"), ("write", "duplex")):
        title, bare = f"{name.title()}, {model.replace('-', ' ')}", job("lxml_parse", model)
        yield Row(title, job(name, model), "bare lxml parse", bare, 6 if "-" in model else None)
    for model in ("house", "terrain"):
        ours, theirs = (job(each, f"{model}.ifc") for each in ("read", "ifcopenshell_open"))
        yield Row(f"Read, {model} as STEP", ours, "IfcOpenShell", theirs)
    yield Row(
        "`ifcxml validate`, terrain",
        process("-m", "ifcxml", "validate", file("terrain.ifcxml")),
        "ifcopenshell.validate",
        process("-c", _IFCOPENSHELL_VALIDATE, file("terrain.ifc")),
        0.2,
    )
    for name, walls in (("remove", 10000), ("set_property_set", 1000), ("assign_type", 1000)):
        ours, theirs = (job(each, f"{walls}-walls.ifc") for each in (name, f"ifcopenshell_{name}"))
        yield Row(f"`{name}` in a loop, {walls:,} walls", ours, "IfcOpenShell", theirs, 1.0)
    for name, title in (("remove_at_once", "Deep `remove`"), ("extract", "`extract`")):
        many, few = (job(name, f"{walls}-walls.ifc") for walls in (10000, 1000))
        yield Row(f"{title} of 10,000 walls at once", many, "1,000 walls", few, 12)
    ours, theirs = (job(each, "duplex.ifc") for each in ("migrate", "ifcpatch_migrate"))
    yield Row("Migrate, duplex to IFC4", ours, "ifcpatch", theirs, 0.5)
    yield Row("Migrate, ten duplexes", job("migrate", "ten-duplexes.ifc"), "one duplex", ours, 12)
    ids, duplex = CORPUS / "ids" / "real" / "IDS_demo_BIM-basis-ILS.ids", file("duplex.ifc")
    yield Row(
        "`validate --ids --layers ids`, duplex",
        process("-m", "ifcxml", "validate", duplex, "--ids", ids, "--layers", "ids"),
        "ifctester",
        process("-m", "ifctester", ids, duplex),
        1.0,
    )


def _rounds(row: Row, seconds: float) -> list[tuple[float, float]]:
    """Ours and the peer's in turn, so that both meet the same load. Quick jobs get more."""
    pairs: list[tuple[float, float]] = []
    until = time.monotonic() + (seconds if row.target else 0)
    while len(pairs) < _FEWEST_ROUNDS or (time.monotonic() < until and len(pairs) < _MOST_ROUNDS):
        pairs.append((row.ours(), row.peer()))
    return pairs


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("words", nargs="*", help="run only the jobs whose name has one of these")
    parser.add_argument("--seconds", type=float, default=20, help="for each job with a target")
    options = parser.parse_args()
    if not BUILDINGS.is_dir():
        sys.exit("The benchmarks need the reference folder; see docs/architecture.md.")
    # As pip has done for the peers.
    compileall.compile_dir(ROOT / "ifcxml", quiet=1)
    print("| Job | ifcxml | Peer | Ratio | Range | Target |\n|---|---|---|---|---|---|")
    for row in rows():
        if options.words and not any(word in row.job for word in options.words):
            continue
        pairs = _rounds(row, options.seconds)
        ours, peer = (median(each) for each in zip(*pairs, strict=True))
        ratios = sorted(a / b for a, b in pairs)
        missed = ", **missed**" if row.target and median(ratios) > row.target else ""
        cells = (
            row.job,
            f"{ours:.3g} {row.unit}",
            f"{row.peer_name} {peer:.3g} {row.unit}",
            f"{median(ratios):.2f}",
            f"{ratios[0]:.2f} to {ratios[-1]:.2f}",
            f"{row.target:g}{missed}" if row.target else "",
        )
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
