"""Files, folders, archives and streams that behave in unusual ways."""

import io
import json
import os
import signal
import subprocess
import sys
import zipfile

import pytest
from lxml import etree

import ifcxml
from ifcxml.cli import batch
from ifcxml.cli.app import with_wildcards_expanded
from tests.support.documents import rules, step, written, xml
from tests.support.shared import FAULTS, SAMPLES

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits, signals or names")
STEEL = SAMPLES / "steel_connection.ifcxml"
COMMAND = [sys.executable, "-m", "ifcxml"]
MODEL = xml('<IfcMaterial id="i1" Name="m"/>')


def archive(members, method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", method) as file:
        for name, data in members.items():
            file.writestr(name, data)
    return stream.getvalue()


@posix
def test_a_log_that_stdout_appends_to_is_kept(tmp_path, steel):
    log = tmp_path / "log"
    log.write_bytes(b"earlier\n")
    with log.open("ab") as stream:
        arguments = ["convert", STEEL, "/dev/stdout", "--to", "step"]
        subprocess.run([*COMMAND, *arguments], stdout=stream, check=True)
    assert log.read_bytes() == b"earlier\n" + written(steel, format="step")


@posix
@pytest.mark.parametrize(
    "arguments", [["convert", STEEL, "-"], ["schema", "IfcWall", "--format=json"]]
)
def test_a_short_write_to_an_unbuffered_stdout_is_a_failure(tmp_path, arguments):
    import resource

    with (tmp_path / "out").open("wb") as stream:
        done = subprocess.run(
            [*COMMAND, *arguments],
            stdout=stream,
            stderr=subprocess.PIPE,
            env=os.environ | {"PYTHONUNBUFFERED": "1", "PYTHONDONTWRITEBYTECODE": "1"},
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)),
        )
    assert (done.returncode, b"too large" in done.stderr) == (2, True)


def test_a_stream_that_takes_a_little_at_a_time_gets_it_all(steel):
    class Slow(io.BytesIO):
        def write(self, data):
            return super().write(data[:1000])

    steel.write(stream := Slow())
    assert stream.getvalue() == STEEL.read_bytes()


def test_a_read_only_file_is_not_replaced(steel, tmp_path):
    path = tmp_path / "kept.ifc"
    path.write_bytes(b"old")
    path.chmod(0o444)
    with pytest.raises(ifcxml.FileError, match="read-only"):
        steel.write(path)
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"old"]


@posix
def test_sigterm_leaves_no_temporary_file(tmp_path):
    script = (
        "import os, signal, sys, ifcxml; from ifcxml.support.progress import listener\n"
        "model = ifcxml.read(sys.argv[1])\n"
        "listener.set(lambda *_: os.kill(os.getpid(), signal.SIGTERM))\n"
        "model.write(sys.argv[2])"
    )
    done = subprocess.run([sys.executable, "-c", script, STEEL, tmp_path / "a.ifc"])
    assert (done.returncode, list(tmp_path.iterdir())) == (-signal.SIGTERM, [])


def test_large_content_gets_zip64_and_small_does_not(steel, monkeypatch):
    assert zipfile.ZipFile(io.BytesIO(written(steel, format="ifczip"))).infolist()[0].extra == b""
    monkeypatch.setattr(zipfile, "ZIP64_LIMIT", 1000)
    assert ifcxml.diff(written(steel, format="ifczip"), steel) == []


@posix
def test_an_archive_whose_own_name_is_not_utf8(steel, tmp_path):
    path = tmp_path / os.fsdecode(b"T\xfcr.ifczip")
    steel.write(path)
    assert zipfile.ZipFile(path).namelist() == ["T_r.ifcxml"]


def test_a_member_whose_name_is_wrongly_marked_as_utf8():
    data = archive({"Tür.ifcxml": MODEL}).replace("ü".encode(), b"\xfc\xfc")
    assert len(ifcxml.read(data, strict=True)) == 1


def test_the_crc_is_checked_even_where_a_seek_would_turn_that_off(monkeypatch):
    seek = zipfile.ZipExtFile.seek

    def as_in_python_3_14(stream, *arguments):
        result = seek(stream, *arguments)
        stream._expected_crc = None
        return result

    monkeypatch.setattr(zipfile.ZipExtFile, "seek", as_in_python_3_14)
    long = MODEL.replace(b"<IfcM", b" " * 300_000 + b"<IfcM")
    data = archive({"a.ifcxml": long}, zipfile.ZIP_STORED).replace(b'Name="m"', b'Name="n"')
    assert rules(ifcxml.validate(data).findings) == ["malformed"]


def test_which_model_of_an_archive_is_read():
    assert ifcxml.read(FAULTS / "apple-double.ifczip").findings == []
    nested = archive({"old/a.ifc": step(""), "a.ifcxml": MODEL})
    assert len(ifcxml.read(nested)) == 1
    assert len(ifcxml.read(nested, member="old/a.ifc", strict=True)) == 0
    assert len(ifcxml.read(archive({"notes.xml": b"<a/>", "model.xml": MODEL}))) == 1
    with pytest.raises(ifcxml.ReadError, match=r"has no b.ifc; it has old/a.ifc, a.ifcxml"):
        ifcxml.read(nested, member="b.ifc")


def test_the_command_chooses_among_several(cli):
    path = FAULTS / "two-forms.ifczip"
    names = [each for each in zipfile.ZipFile(path).namelist() if "/" not in each]
    refusal = cli("info", path)
    assert refusal.code == 2
    assert all(each in refusal.err for each in (*names, "--member"))
    assert [cli("validate", path, "--member", name).code for name in names] == [0, 0]


def test_what_counts_as_a_model_in_a_folder(cli, tmp_path):
    files = {"a.ifx": MODEL, "b.XML": MODEL, "c.ifcxmlzip": archive({"c.ifcxml": MODEL})}
    for name, data in (files | {"pom.xml": b"<project/>", "._a.ifc": b"\0\5"}).items():
        (tmp_path / name).write_bytes(data)
    reports = json.loads(cli("validate", tmp_path, "--format", "json").out)["files"]
    assert {os.path.basename(each["file"]): each["valid"] for each in reports} == dict.fromkeys(
        files, True
    )


def test_an_unreadable_subfolder_is_reported(cli, tmp_path, monkeypatch):
    (tmp_path / "a.ifcxml").write_bytes(MODEL)
    (tmp_path / "closed").mkdir()
    scandir = os.scandir

    def refusing(path):  # root could list it whatever its mode
        if str(path).endswith("closed"):
            raise PermissionError(13, "Permission denied", str(path))
        return scandir(path)

    monkeypatch.setattr(os, "scandir", refusing)
    result = cli("validate", tmp_path, "--format", "junit")
    assert (result.code, "closed" in result.err) == (2, True)
    suites = etree.fromstring(result.out.encode())
    assert [(each.get("errors"), each.get("failures")) for each in suites] == [
        ("0", "0"),
        ("1", "0"),
    ]


def test_wildcards_and_workers_on_windows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("b [1].ifc", "a.ifc"):
        (tmp_path / name).touch()
    arguments = with_wildcards_expanded(["validate", "*.ifc", "b [1]*", "*.none"])
    assert arguments == ["validate", "a.ifc", "b [1].ifc", "b [1].ifc", "*.none"]
    monkeypatch.setattr(os, "cpu_count", lambda: 128)
    monkeypatch.setattr(sys, "platform", "win32")
    assert (batch.worker_count(0, 500), batch.worker_count(0, 3)) == (61, 3)


def test_text_in_place_of_a_path():
    with pytest.raises(ifcxml.FileError, match=r"Give bytes") as caught:
        ifcxml.read(STEEL.read_text("utf-8"))
    assert len(str(caught.value)) < 200


def test_release_is_no_upgrade(cli, tmp_path):
    for name, data in {
        "a.ifc": step("", "IFC2X3"),
        "b.xml": written(ifcxml.Model("IFC2X3")),
    }.items():
        (tmp_path / name).write_bytes(data)
        arguments = "convert", tmp_path / name, tmp_path / "out.ifc", "--release"
        assert "not an upgrade" in cli(*arguments, "IFC4").err
        assert cli(*arguments, "IFC2X3").err == ""


def test_the_options_of_reading_and_writing(cli, tmp_path):
    out = tmp_path / "out.ifc"
    arguments = "--encoding", "cp1251", "--file-schema", "IFC4_ADD2"
    assert cli("convert", FAULTS / "cp1251.ifc", out, *arguments).err == ""
    assert b"'IFC4_ADD2'" in out.read_bytes()
    assert ifcxml.read(out).by_id(1).Name.startswith("Б")
    tc1 = "http://www.buildingsmart-tech.org/ifc/IFC4/Add2TC1"
    assert tc1 in cli("convert", out, "-", "--namespace", tc1).out
    result = cli("validate", out, "--ignore", "requierd")
    assert (result.code, result.err.count("Did you mean required?")) == (0, 1)
