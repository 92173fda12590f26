"""A write that fails leaves the old file whole."""

import os
import subprocess
import sys

import pytest

import ifcxml
from ifcxml.formats.destination import replace_all
from tests.support.shared import SAMPLES

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits, signals or links")
SAMPLE = SAMPLES / "steel_connection.ifcxml"


@pytest.fixture(params=["ifcxml", "ifc", "ifczip"])
def old(tmp_path, request):
    path = tmp_path / f"model.{request.param}"
    path.write_bytes(b"old")
    return path


def convert_after(setup, target):
    script = f"{setup}\nfrom ifcxml.cli import main\nmain()"
    return subprocess.run(
        [sys.executable, "-B", "-c", script, "convert", SAMPLE, target],
        capture_output=True,
        text=True,
    )


@posix
def test_a_full_disk(old):
    result = convert_after(
        "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))", old
    )
    assert (result.returncode, result.stderr) == (
        2,
        f"ifcxml: {old}: cannot write it: File too large.\n",
    )
    assert (old.read_bytes(), list(old.parent.iterdir())) == (b"old", [old])


@posix
def test_a_suite_on_a_full_disk_leaves_the_old_one_as_it_is(tmp_path):
    old = {"manifest.json": b"{}", "small.ifc": b"old", "large.ifc": b"old"}
    for name, data in old.items():
        (tmp_path / name).write_bytes(data)
    script = """
import pathlib, resource, sys
from ifcxml import Model
from ifcxml.testing.generation.files import SuiteFile, coverage_of, write_suite
sizes, nothing = {"small.ifc": 10, "new.ifc": 10, "large.ifc": 9000}, coverage_of(Model("IFC4"))
files = [SuiteFile(name, b"x" * n, nothing, (), (), (), None) for name, n in sizes.items()]
resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))
write_suite(pathlib.Path(sys.argv[1]), files, "IFC4", "step", False)"""
    result = subprocess.run([sys.executable, "-B", "-c", script, tmp_path], capture_output=True)
    assert result.stderr.decode().endswith("large.ifc: cannot write it: File too large.\n")
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == old


@posix
def test_several_files_follow_links_and_leave_a_device_in_place(tmp_path):
    (tmp_path / "device").symlink_to(os.devnull)
    (tmp_path / "link").symlink_to("target")
    replace_all(tmp_path, {"device": b"a", "link": b"b"})
    assert ((tmp_path / "device").is_char_device(), (tmp_path / "link").is_symlink()) == (
        True,
        True,
    )
    assert (tmp_path / "target").read_bytes() == b"b"


@posix
def test_a_kill_in_the_middle(old):
    kill = "lambda *_: os.kill(os.getpid(), 9)"
    setup = "import os, ifcxml.formats.xml.writer.root as x, ifcxml.formats.step.writer as s\n"
    setup += f"x.report_progress = s.report_progress = {kill}"
    assert convert_after(setup, old).returncode == -9
    assert old.read_bytes() == b"old"


def test_a_refusal(old, steel):
    steel.by_type("IfcColumn")[0].Name = "\x01"
    steel.by_type("IfcBuildingStorey")[0].Elevation = float("inf")
    with pytest.raises(ifcxml.WriteError):
        steel.write(old)
    assert (old.read_bytes(), list(old.parent.iterdir())) == (b"old", [old])


@posix
def test_permissions_and_links_are_kept(old, steel):
    old.chmod(0o600)
    link = old.with_stem("link")
    link.symlink_to(old)
    steel.write(link)
    assert (link.is_symlink(), old.stat().st_mode & 0o777, len(ifcxml.read(old))) == (
        True,
        0o600,
        len(steel),
    )


def test_a_suffix_that_names_no_format(steel, tmp_path):
    with pytest.raises(ifcxml.InvalidValueError, match="names no format"):
        steel.write(tmp_path / "model.txt")
    steel.write(tmp_path / "model.txt", format="step")
    assert (tmp_path / "model.txt").read_bytes().startswith(b"ISO-10303-21;")
