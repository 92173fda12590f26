"""The command as a real process: pipes, terminals, signals and encodings."""

import os
import signal
import subprocess
import sys

import pytest

import ifcxml
from tests.support.documents import step, xml
from tests.support.shared import SAMPLES

STEEL = SAMPLES / "steel_connection.ifcxml"
COMMAND = [sys.executable, "-m", "ifcxml"]
# The same, with a progress bar that does not wait for the job to be long.
IMPATIENT = [
    sys.executable,
    "-c",
    "import ifcxml.cli.output.progress_bar as p, ifcxml.cli as c; p._PATIENCE = 0; c.main()",
]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX terminals or signals")


def run(*arguments, command=COMMAND, input=None, **environment):
    return subprocess.run(
        [*command, *arguments], input=input, capture_output=True, env=os.environ | environment
    )


def on_a_terminal(*arguments, **environment):
    import pty

    ours, theirs = pty.openpty()
    clean = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
    with subprocess.Popen(
        [*IMPATIENT, *arguments],
        stdout=theirs,
        stderr=theirs,
        env=clean | {"TERM": "xterm"} | environment,
    ):
        os.close(theirs)
        shown = b""
        try:
            while chunk := os.read(ours, 4096):
                shown += chunk
        except OSError:
            pass  # Linux's way of saying that the other end has closed
    os.close(ours)
    return shown


def test_standard_input_and_output():
    converted = run("convert", "-", "-", "--to", "step", input=STEEL.read_bytes())
    assert ifcxml.diff(converted.stdout, STEEL) == []
    assert run("validate", "-", input=converted.stdout).stdout.splitlines() == [b"-: valid (IFC4)"]


@posix
def test_a_bar_and_colour_on_a_terminal_and_neither_in_a_pipe():
    shown = on_a_terminal("validate", STEEL)
    assert b"Reading" in shown
    assert b"\x1b[32m" in shown
    plain = on_a_terminal("validate", STEEL, NO_COLOR="1")
    assert b"\x1b[3" not in plain
    piped = run("validate", STEEL, command=IMPATIENT)
    assert (piped.stderr, b"\x1b" in piped.stdout) == (b"", False)


@pytest.mark.parametrize(
    "arguments",
    [
        ["info"],
        ["info", "--type", "IfcSite"],
        ["info", "--type", "IfcSite", "--format", "csv"],
        ["validate", "--format", "junit"],
        ["validate"],
        ["diff", STEEL],
    ],
)
def test_text_from_a_file_cannot_inject_escapes(tmp_path, arguments):
    text = r"\X\1B]0;x\X\07\X\9B2J\X2\202E\X0\ "
    file = tmp_path / "a.ifc"
    file.write_bytes(
        step(f"#1=IFCSITE('{text}',$,'{text}',$,$,$,$,$,.\x1b[2J.,$,$,$,$,$);").replace(
            b"HEADER;", f"HEADER;FILE_NAME('{text}');".encode()
        )
    )
    result = run(*arguments, file, PYTHONIOENCODING="utf-8")
    shown = (result.stdout + result.stderr).decode()
    assert "\\x1b" in shown
    assert set(shown).isdisjoint("\x1b\x07\x9b\u202e")


def test_a_console_that_is_not_utf8():
    result = run("info", "-", input=xml('<IfcSite Name="Tür 橋"/>'), PYTHONIOENCODING="cp1252")
    assert (result.returncode, b"T\xfcr \\u6a4b" in result.stdout) == (0, True)


@posix
@pytest.mark.parametrize("arguments", [["info", STEEL], ["convert", STEEL, "-"]])
def test_a_closed_pipe(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    result = subprocess.run([*COMMAND, *arguments], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (result.returncode, result.stderr) == (141, b"")


@posix
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c(tmp_path, jobs):
    os.mkfifo(tmp_path / "slow.ifc")
    arguments = ["validate", tmp_path / "slow.ifc", STEEL, "--jobs", jobs]
    process = subprocess.Popen(
        [*COMMAND, *arguments],
        stderr=subprocess.PIPE,
        start_new_session=True,
        # A test run in the background would pass on that it ignores Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    # Opening a pipe's end waits until the command has opened the other.
    with open(tmp_path / "slow.ifc", "wb"):
        os.killpg(process.pid, signal.SIGINT)
        assert (process.communicate(timeout=60)[1], process.returncode) == (b"Interrupted.\n", 130)
