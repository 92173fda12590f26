"""Whatever is done to a sample, there are only findings or an IfcXmlError."""

import random
import re
import zipfile
from io import BytesIO

import pytest

import ifcxml
from ifcxml.cli.app import run
from tests.support.documents import read_lossy, written
from tests.support.shared import SAMPLES

TOKEN = re.compile(rb"""[\w$.#:-]+|"[^"]*"|'[^']*'""")
ODD = [
    b"",
    b"0",
    b"-1",
    b"1e999",
    b"NaN",
    b"$",
    b"*",
    b"()",
    b'""',
    b"&#0;",
    b"\xff",
    b"<a/>",
    b"((1))",
]


def damaged(data, chance):
    for _ in range(chance.randint(1, 4)):
        lines, tokens = data.splitlines(keepends=True), list(TOKEN.finditer(data))
        kind, at = chance.randrange(20), chance.randrange(len(data) or 1)
        if kind == 0:
            data = data[:at]
        elif kind == 1 or len(tokens) < 2:
            data = data[:at] + chance.randbytes(1) + data[at + 1 :]
        elif kind < 9:
            whole = [
                i for i, line in enumerate(lines) if re.search(rb"(/>|\);|>.*</.*>)$", line)
            ] or [0]
            source, target = chance.choice(whole), chance.choice(whole)
            moved = lines[source] if kind < 6 else b""
            lines[source] = lines[source] if kind < 4 else b""
            lines[target] += moved
            data = b"".join(lines)
        else:
            token = chance.choice(tokens)
            # A token that starts alike keeps the file readable, and so reaches the higher layers.
            alike = [each[0] for each in tokens if each[0][:2] == token[0][:2]]
            new = chance.choice(alike if kind < 17 else ODD)
            new = b'"%s"' % new if token[0].startswith(b'"') and new in ODD else new
            data = data[: token.start()] + new + data[token.end() :]
    return data


def archived(data):
    stream = BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("model.ifcxml", data)
    return stream.getvalue()


@pytest.mark.parametrize("format", ["ifcxml", "step", "ifczip"])
@pytest.mark.parametrize("sample", sorted(SAMPLES.glob("*.ifcxml")), ids=lambda each: each.stem)
def test_damaged_samples(sample, format, tmp_path, capsys, rounds=25):
    sound, file = written(ifcxml.read(sample), format=format), tmp_path / "damaged"
    faulty = compared = 0
    for seed in range(rounds):
        data = damaged(sound, random.Random(seed))
        if format == "ifczip" and seed % 2:
            # Damage to an archive ends the reading, so every other one is sound around its model.
            data = archived(damaged(sample.read_bytes(), random.Random(seed)))
        report = ifcxml.validate(data)
        faulty += not report.valid
        try:
            model = read_lossy(data)
        except ifcxml.IfcXmlError:
            assert not report.valid, seed
            continue
        if any(each.severity == "error" for each in model.findings):
            assert not report.valid, seed
        for via in ("ifcxml", "step"):
            try:
                back = read_lossy(written(model, format=via))
            except ifcxml.WriteError:
                continue
            assert ifcxml.diff(model, back) == [], (seed, via)
            compared += 1
        file.write_bytes(data)
        for extra in ([], ["--type", "IfcRoot", "--format", "json"]):
            assert run(["info", str(file), *extra]) < 2, (seed, capsys.readouterr().err)
    assert faulty > rounds / 2
    assert compared >= rounds / 4
