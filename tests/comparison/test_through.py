import json
import os
import shutil
import signal
import subprocess
import sys
import time
from io import BytesIO
from pathlib import Path

import pytest
from lxml import etree

import ifcxml
from ifcxml.testing import SuiteFile, assert_equivalent, assert_roundtrip
from ifcxml.testing.program import words_of
from tests.comparison import faulty_program
from tests.support.documents import guid, step, written
from tests.support.examples import blocks
from tests.support.shared import ROOT, SAMPLES
from tests.support.small_building import small_building

FAULTY = f'"{sys.executable}" -S "{faulty_program.__file__}" {{input}} {{output}}'
posix_only = pytest.mark.skipif(os.name == "nt", reason="looks at processes by POSIX signals")


@pytest.fixture
def folder(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    small_building().write("a.ifcxml")
    return tmp_path


def program(code):
    """A command that runs the code, with `source` and `target` set."""
    head = "import os, shutil, subprocess, sys, time\nsource, target = sys.argv[1:]\n"
    Path("my program.py").write_text(head + code)
    return f'"{sys.executable}" -S "my program.py" {{input}} {{output}}'


def counts(text):
    return [line for line in text.splitlines() if not line.startswith(" ")]


def test_five_planted_faults_are_named(cli, folder):
    done = cli("roundtrip", "a.ifcxml", "--via", "step", "--through", FAULTY)
    assert done.code == 1
    assert done.out.splitlines() == [
        "1 file via step: 0 the same, 1 different",
        "IfcDoor.Tag lost in 2 of 2",
        f"    a.ifcxml: IfcDoor {guid(1)} 'D1' Tag: 'T1' -> unset",
        "IfcElementQuantity lost in 2 of 2",
        f"    a.ifcxml: IfcElementQuantity {guid(8)} 'Qto': removed",
        f"    in IfcDoor 'D1' {guid(1)} on 'Ground'",
        "IfcRelDefinesByProperties lost in 2 of 4",
        f"    a.ifcxml: IfcRelDefinesByProperties {guid(9)}: removed",
        f"    in IfcDoor 'D1' {guid(1)} on 'Ground'",
        "IfcCartesianPoint.Coordinates changed in 1 of 3",
        f"    a.ifcxml: IfcDoor {guid(2)} 'D2' ObjectPlacement.RelativePlacement.Location"
        ".Coordinates: (2.125, 0, 0) -> (2.12, 0, 0)",
        "IfcColumn changed class in 1 of 1",
        f"    a.ifcxml: IfcColumn {guid(5)} 'C1': IfcColumn -> IfcBuildingElementProxy",
        "IfcWall.Name changed in 1 of 1",
        f"    a.ifcxml: IfcWall {guid(4)} 'Außenwand' Name: 'Außenwand' -> 'Au?enwand'",
    ]


def test_the_options_of_diff_excuse_them(cli, folder):
    ignore = "IfcDoor.Tag,IfcElementQuantity,IfcWall.Name,IfcColumn,IfcBuildingElementProxy"
    options = ["--ignore", ignore, "--tolerance", 0.01]
    done = cli("roundtrip", "a.ifcxml", "--via", "step", "--through", FAULTY, *options)
    assert (done.code, done.out) == (0, "1 file via step: 1 the same\n")


def test_totals_count_the_files_that_came_back_whole_too(cli, folder):
    shutil.copy("a.ifcxml", "b.ifcxml")
    shutil.copy("a.ifcxml", "c.ifcxml")
    command = program(
        "text = open(source, 'rb').read()\n"
        "spared = os.path.basename(source) == 'a.ifcxml'\n"
        "open(target, 'wb').write(text if spared else text.replace(b'Tag=\"T1\"', b''))"
    )
    done = cli("roundtrip", ".", "--through", command, "--jobs", 2, "--format", "json")
    result = json.loads(done.out)
    (row,) = result["scorecard"]
    example = row.pop("example")
    assert row == {
        "entity": "IfcDoor",
        "attribute": "Tag",
        "change": "lost",
        "count": 2,
        "total": 6,
        "text": "IfcDoor.Tag lost in 2 of 6",
    }
    assert (example["file"], example["a"], example["storey"]) == ("b.ifcxml", "'T1'", "Ground")
    assert [each["outcome"] for each in result["files"]] == ["same", "different", "different"]


BREAKS = """
name = os.path.basename(source)[0]
print("noise" * 30000)
print("noise\\n" * 30000, "\\x1b[2Jlast words on", source, file=sys.stderr, flush=True)
if name in "ac": shutil.copy(source, target)
if name == "c": sys.exit(3)
if name == "h": time.sleep(60)
if name == "u": open(target, "w").write("Hello")
if name == "e": open(target, "w").close()
"""


def test_a_crash_a_hang_or_no_output_is_that_files_result(cli, folder):
    for name in "cehnu":
        shutil.copy("a.ifcxml", f"{name}.ifcxml")
    arguments = ["--through", program(BREAKS), "--timeout", 2, "--format", "json"]
    done = cli("roundtrip", ".", *arguments)
    files = json.loads(done.out)["files"]
    assert done.code == 1
    assert [(each["outcome"], each["equivalent"], each["failure"]) for each in files[:5]] == [
        ("same", True, None),
        ("crashed", False, "Its exit code was 3."),
        ("no output", False, "It wrote nothing to {output}."),
        ("timed out", False, "It was stopped after 2 s."),
        ("no output", False, "It wrote nothing to {output}."),
    ]
    assert files[5]["outcome"] == "unreadable output"
    assert "starts with 'Hello'" in files[5]["failure"]
    assert {e["stderr"] for e in files[1:]} == {"noise\n" * 9 + " \x1b[2Jlast words on {input}"}


def test_files_that_fail_alike_share_their_lines(cli, folder):
    for name in ("c1", "c2"):
        shutil.copy("a.ifcxml", f"{name}.ifcxml")
    assert cli("roundtrip", ".", "--through", program(BREAKS)).out.splitlines() == [
        "3 files via ifcxml: 1 the same, 2 crashed",
        "c1.ifcxml, c2.ifcxml: crashed. Its exit code was 3.",
        *["    noise"] * 3,
        "     \\x1b[2Jlast words on {input}",
    ]


def test_junit(cli, folder):
    shutil.copy("a.ifcxml", "c.ifcxml")
    Path("z.ifcxml").write_text("Hello")
    ifcxml.Model("IFC4").write("ab.ifcxml")
    command = program(
        BREAKS + "open(target, 'wb').write(open(source, 'rb').read().replace(b'D3', b'X'))"
    )
    done = cli("roundtrip", ".", "--through", command, "--format", "junit")
    suites = etree.fromstring(done.out.encode())
    assert done.code == 2
    assert [suites.get(each) for each in ("tests", "failures", "errors")] == ["5", "2", "2"]
    assert [
        (c.get("name"), [(e.tag, e.get("type")) for e in c]) for c in suites.iter("testcase")
    ] == [
        ("a.ifcxml", [("failure", "different")]),
        ("ab.ifcxml", []),
        ("c.ifcxml", [("error", "crashed")]),
        ("z.ifcxml", [("error", "not run")]),
        ("IfcDoor.Name changed", [("failure", "changed")]),
    ]
    assert suites.find(".//error").text.endswith("last words on {input}")
    assert suites[1][0][0].get("message") == "IfcDoor.Name changed in 1 of 3"


STARTS_CHILDREN = """
sleep = [sys.executable, "-S", "-c", "import time; time.sleep(60)"]
children = [subprocess.Popen(sleep, start_new_session=own) for own in SESSIONS]
open("pids.tmp", "w").write(" ".join(map(str, [os.getpid(), *(c.pid for c in children)])))
open("source", "w").write(source)
os.rename("pids.tmp", "pids")
"""


def waited_for(condition):
    until = time.monotonic() + 20
    while not condition() and time.monotonic() < until:
        time.sleep(0.02)
    return condition()


def all_have_ended():
    def runs(pid):
        try:
            os.kill(int(pid), 0)
            return not Path("/proc").is_dir() or ") Z" not in Path(f"/proc/{pid}/stat").read_text()
        except OSError:
            return False

    return not any(map(runs, Path("pids").read_text().split()))


@posix_only
@pytest.mark.parametrize(
    ("sessions", "ending", "outcome"),
    [([False, True], "time.sleep(60)", "1 timed out"), ([False], "", "1 no output")],
)
def test_no_child_of_the_program_is_left(cli, folder, sessions, ending, outcome):
    command = program(f"SESSIONS = {sessions}{STARTS_CHILDREN}{ending}")
    assert outcome in cli("roundtrip", "a.ifcxml", "--through", command, "--timeout", 2).out
    assert waited_for(all_have_ended)


@posix_only
@pytest.mark.parametrize(
    ("number", "jobs"), [(signal.SIGTERM, "1"), (signal.SIGTERM, "2"), (signal.SIGINT, "2")]
)
def test_ending_the_run_ends_the_program_and_clears_its_files(folder, number, jobs):
    Path("b.ifcxml").write_text("Hello")
    command = program(f"SESSIONS = [False]{STARTS_CHILDREN}time.sleep(60)")
    start = (
        "import signal, ifcxml.cli; signal.signal(2, signal.default_int_handler); ifcxml.cli.main()"
    )
    arguments = [sys.executable, "-c", start, "roundtrip", ".", "--through", command, "-j", jobs]
    with subprocess.Popen(arguments, env=os.environ | {"PYTHONPATH": str(ROOT)}) as run:
        assert waited_for(Path("pids").exists)
        run.send_signal(number)
        assert run.wait(20) in (-signal.SIGTERM, 130)
    assert waited_for(all_have_ended)
    assert waited_for(lambda: not Path(Path("source").read_text()).parent.parent.exists())


@posix_only
@pytest.mark.parametrize(("command", "ending"), [("validate", "terminate"), ("roundtrip", "kill")])
def test_the_workers_end_with_their_parent_and_close_its_output(folder, command, ending):
    os.mkfifo("waiting.ifcxml")
    arguments = [sys.executable, "-m", "ifcxml", command, "waiting.ifcxml", "a.ifcxml", "-j", "2"]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    with subprocess.Popen(arguments, env=environment, stdout=subprocess.PIPE) as run:
        with open("waiting.ifcxml", "wb"):  # which returns once a worker reads it
            getattr(run, ending)()
            assert run.communicate(timeout=20)[0] == b""
        assert run.returncode < 0


@posix_only
def test_a_signal_is_named(folder):
    with pytest.raises(AssertionError, match=r"crashed\. It was ended by signal SIGKILL"):
        assert_roundtrip("a.ifcxml", through=program("os.kill(os.getpid(), 9)"))


def test_there_is_no_shell(folder):
    code = "import shutil, sys; assert sys.argv[1:4] == ['$HOME', '&&', '{x}']; "
    code += "shutil.copy(sys.argv[4][3:], sys.argv[5])"
    Path("p.py").write_text(code)
    shutil.copy("a.ifcxml", "a b;{output}.ifcxml")
    command = f'"{sys.executable}" -S p.py $HOME && {{x}} in={{input}} {{output}}'
    assert_roundtrip("a b;{output}.ifcxml", through=command)
    with pytest.raises(AssertionError, match=r"exit code was 1(?s:.*)AssertionError"):
        assert_roundtrip("a.ifcxml", through=[sys.executable, Path("p.py"), "{input}", "{output}"])


def test_a_command_on_windows_keeps_its_backslashes():
    command = r'"C:\Program Files\it.exe" C:\Bob' + "'s\\x.cfg #1 {input}"
    expected = [r"C:\Program Files\it.exe", r"C:\Bob's\x.cfg", "#1", "{input}"]
    assert words_of(command, windows=True) == expected


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("mytool {input}", "has no {output}"),
        ("", "has no {input}"),
        ("'mytool {input} {output}", "cannot be split"),
        ("./no-such-tool {input} {output}", "there is no such program"),
    ],
)
def test_a_command_that_cannot_run(cli, folder, command, words):
    done = cli("roundtrip", "a.ifcxml", "--through", command)
    assert (done.code, done.out) == (2, "")
    assert words in done.err


def test_a_file_in_the_right_format_is_passed_on_as_it_is(folder):
    got = []

    def copy(source, target):
        got.append((source.suffix, source.read_bytes()))
        shutil.copy(source, target)

    model = small_building()
    nested = written(model, nested=True)
    Path("a.ifcxml").write_bytes(nested)
    for file in ("a.ifcxml", BytesIO(nested), model, written(model, format="ifczip")):
        assert_roundtrip(file, through=copy)
    assert_roundtrip(model, via="step", through=copy)
    flat = (".ifcxml", written(model))
    assert got[:4] == [(".ifcxml", nested), (".ifcxml", nested), flat, flat]
    assert got[4] == (".ifc", written(model, format="step"))


def test_a_file_read_in_another_encoding_is_written_anew(cli, folder):
    Path("b.ifc").write_bytes(step("#1=IFCMATERIAL('Бетон',$,$);", encoding="cp1251"))
    options = ["--via", "step", "--encoding", "cp1251"]
    assert (
        cli(
            "roundtrip", "b.ifc", "--through", program("shutil.copy(source, target)"), *options
        ).code
        == 0
    )


def test_a_function_as_the_program():
    with pytest.raises(AssertionError, match=r"IfcDoor\.Tag lost in 2 of 2\n +IfcDoor"):
        assert_roundtrip(small_building(), via="step", through=faulty_program.convert)
    with pytest.raises(AssertionError, match=r"crashed on model\.ifcxml") as caught:
        assert_roundtrip(small_building(), through=lambda source, target: 1 / 0)
    assert isinstance(caught.value.__cause__, ZeroDivisionError)
    with pytest.raises(AssertionError, match="no output"):
        assert_roundtrip(small_building(), through=lambda source, target: sys.exit(0))
    with pytest.raises(ifcxml.InvalidValueError, match="two paths"):
        assert_roundtrip(small_building(), through=lambda source: source)


def test_a_program_may_write_another_format_and_release(steel):
    def upgrade(source, target):
        ifcxml.migrate(ifcxml.read(source), "IFC4X3").write(target, format="step")

    with pytest.raises(AssertionError, match=r"Model\.release changed in 1 of 1"):
        assert_roundtrip(steel, through=upgrade)
    assert_roundtrip(steel, through=upgrade, across_releases=True)


def test_a_faulty_output_fails_even_if_what_is_left_is_the_same():
    def add_rubbish(source, target):
        target.write_text(source.read_text().replace("DATA;", "DATA;#999=IFCRUBBISH();"))

    with pytest.raises(AssertionError, match=r"In the program's output: .*IFCRUBBISH"):
        assert_roundtrip(small_building(), via="step", through=add_rubbish)


def test_the_program_is_not_blamed_for_what_the_format_cannot_hold(cli, folder):
    model = small_building()
    model.by_type("IfcBuildingStorey")[0].Elevation = float("inf")
    model.write("a.ifcxml")
    command = program("shutil.copy(source, target)")
    done = cli("roundtrip", "a.ifcxml", "--via", "step", "--through", command)
    assert (done.code, counts(done.out)[1:]) == (1, ["a.ifcxml: not compared in 1 place"])


def test_a_name_to_ignore_may_be_of_another_release(cli, folder):
    assert cli("roundtrip", "a.ifcxml", "--ignore", "IfcBridge").code == 0
    done = cli("roundtrip", "a.ifcxml", "--ignore", "IfcWal")
    assert done.code == 2
    assert "no entity IfcWal that could be ignored. Did you mean IfcWall?" in done.err


def test_without_a_program_the_json_has_the_keys_that_it_always_had(cli, folder):
    ifcxml.Model("IFC4").write("a.ifcxml")
    entry = {"file": "a.ifcxml", "via": "ifcxml", "equivalent": True, "release": "IFC4"}
    expected = {"files": [entry | {"findings": [], "differences": []}]}
    assert json.loads(cli("roundtrip", "a.ifcxml", "--format", "json").out) == expected


def test_the_page_for_importers_shows_what_its_program_gives(cli, folder):
    page = (ROOT / "docs" / "importers.md").read_text("utf-8")
    Path("mytool.py").write_text(blocks(page, "python")[0])
    shutil.copytree(SAMPLES, "samples")
    command = f'"{sys.executable}" mytool.py {{input}} {{output}}'
    arguments = ["roundtrip", "samples/steel_connection.ifcxml", "--through", command]
    assert cli(*arguments, "--via", "step").out.replace("\\", "/") == blocks(page, "text")[0]
    Path("ifcxml.toml").write_text(blocks(page, "toml")[0])
    assert cli(*arguments).out == "1 file via step: 1 the same\n"


def test_a_file_of_the_suite_goes_by_its_name():
    data = written(small_building(), format="step")
    file = SuiteFile("doors.ifc", data, None, (), (), (), None)
    with pytest.raises(AssertionError, match=r"doors\.ifc does not survive step(?s:.*)Tag lost"):
        assert_roundtrip(file, via="step", through=faulty_program.convert)


def test_an_output_of_another_release_is_not_read_with_the_fragments():
    def upgrade(source, target):
        ifcxml.migrate(ifcxml.read(source), "IFC4X3").write(target)

    schema = ifcxml.assemble("IFC4", [SAMPLES / "shear_stud.xsd"])
    model = ifcxml.read(SAMPLES / "bolted_beam.ifcxml", schema=schema)
    assert_roundtrip(model, through=upgrade, across_releases=True)
    newer = written(ifcxml.migrate(model, "IFC4X3"))
    assert ifcxml.diff(model, BytesIO(newer), across_releases=True) == []
    assert_equivalent(newer, model, across_releases=True)
    assert_roundtrip(SAMPLES / "extended/shear_studs.ifcxml", through=shutil.copy, schema=schema)
