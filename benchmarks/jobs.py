"""One job in a process of its own: `python -m benchmarks.jobs JOB FILE`.

It prints seconds, CPU seconds and peak megabytes. Imports, and reading what a job starts from, are
not timed.
"""

import gc
import io
import re
import sys
import threading
import time
from contextlib import redirect_stdout
from importlib import import_module
from pathlib import Path

from benchmarks import edits
from benchmarks.edits import Job

SMALL = Path(__file__).parent.parent / "samples" / "steel_connection.ifcxml"


def _warm_up(file: Path) -> None:
    import_module("msgspec.json")
    for module in (
        "formats.xml.reader.root",
        "formats.xml.writer.root",
        "formats.step.reader",
        "ifc2x3" if "duplex" in file.name else "ifc4",
    ):
        import_module(f"ifcxml.{module}")


def read(file: Path) -> Job:
    import ifcxml

    _warm_up(file)
    return lambda: ifcxml.read(file)


def read_beside_a_busy_thread(file: Path) -> Job:
    def spin() -> None:
        while True:
            pass

    job = read(file)
    threading.Thread(target=spin, daemon=True).start()
    return job


def write(file: Path) -> Job:
    import ifcxml

    _warm_up(file)
    model = ifcxml.read(file)
    return lambda: model.write(io.BytesIO())


def validate(file: Path) -> Job:
    from ifcxml import validate

    _warm_up(file)
    return lambda: validate(file)


def read_twice(file: Path) -> Job:
    from ifcxml import read

    return lambda: (read(file), read(file))


def diff(file: Path) -> Job:
    from ifcxml import diff, read

    a, b = read(file), read(file)
    return lambda: diff(a, b)


def migrate(file: Path) -> Job:
    from ifcxml import migrate, read

    migrate(read(SMALL), "IFC2X3", allow_loss=True)  # so that everything is imported
    model = read(file)
    return lambda: migrate(model, "IFC4")


def ifcpatch_migrate(file: Path) -> Job:
    import ifcopenshell
    import ifcpatch

    task = {"file": ifcopenshell.open(file), "recipe": "Migrate", "arguments": ["IFC4"]}
    return lambda: ifcpatch.execute(task)


def openbim_read(file: Path) -> Job:
    from openbim_ifc import IfcModel

    return lambda: IfcModel.parse_ifcxml(file.read_bytes(), xsd_profile="IFC4")


def openbim_write(file: Path) -> Job:
    from openbim_ifc import IfcModel

    model = IfcModel.parse_ifcxml(file.read_bytes(), xsd_profile="IFC4")
    return lambda: model.write_ifcxml(xsd_profile="IFC4")


def ifcopenshell_open(file: Path) -> Job:
    import ifcopenshell

    return lambda: ifcopenshell.open(file)


def ifcopenshell_values(file: Path) -> Job:
    import ifcopenshell

    def job() -> object:
        model = ifcopenshell.open(file)
        return model, [tuple(entity) for entity in model]

    return job


def lxml_parse(file: Path) -> Job:
    from lxml import etree

    return lambda: etree.parse(file, etree.XMLParser(huge_tree=True))


def _peak_memory() -> int:
    """In bytes. Not getrusage, whose peak starts at that of the parent process."""
    match = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    return int(match[1]) * 1024 if match else 0


def main() -> None:
    job = (vars(edits) | globals())[sys.argv[1]](Path(sys.argv[2]))
    gc.collect()
    start, cpu_start = time.perf_counter(), time.process_time()
    with redirect_stdout(io.StringIO()):  # some peers print as they go
        result = job()
    print(time.perf_counter() - start, time.process_time() - cpu_start, _peak_memory() / 1e6)
    del result


if __name__ == "__main__":
    main()
