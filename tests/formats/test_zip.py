import zipfile
from io import BytesIO

import ifcopenshell
import pytest

import ifcxml
from ifcxml.formats import zip as ifczip
from tests.support.documents import contents, rules, written, xml


def archive(members, method=zipfile.ZIP_DEFLATED):
    stream = BytesIO()
    with zipfile.ZipFile(stream, "w", method) as file:
        for name, data in members.items():
            file.writestr(name, data)
    return stream.getvalue()


@pytest.mark.parametrize(("format", "member"), [(None, "a.ifcxml"), ("step", "a.ifc")])
def test_either_format_inside(steel, tmp_path, format, member):
    steel.write(tmp_path / "a.ifczip", format=format)
    assert zipfile.ZipFile(tmp_path / "a.ifczip").namelist() == [member]
    back = ifcxml.read(tmp_path / "a.ifczip")
    assert contents(back) == contents(steel)
    assert ifcxml.validate(tmp_path / "a.ifczip").findings == []
    assert (
        zipfile.ZipFile(BytesIO(written(back, format="ifczip"))).namelist()[0].endswith(member[1:])
    )


def test_ifcopenshell_opens_ours(steel, tmp_path):
    steel.write(tmp_path / "a.ifczip", format="step")
    assert len(ifcopenshell.open(tmp_path / "a.ifczip").by_type("IfcMechanicalFastener")) == 2


def test_other_files_are_mentioned():
    data = archive({"a/m.IFCXML": xml("<IfcWall/>"), "a/wood.png": b"", "__MACOSX/._m.ifcxml": b""})
    assert rules(ifcxml.read(data).findings) == ["archive-extras"]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (archive({}), "has nothing"),
        (archive({"a.ifc": b"", "b.ifc": b""}), "has several models: a.ifc, b.ifc"),
        (archive({"a.ifczip": archive({"a.ifc": b""})}), "not ifcXML"),
        (archive({"a.ifcxml": xml("")}, zipfile.ZIP_BZIP2), "Deflate"),
        (archive({"a.ifcxml": xml("")})[:-30], "damaged"),
        (
            archive({"a.ifcxml": xml("<IfcWall/>")}, zipfile.ZIP_STORED).replace(b"Wall", b"Beam"),
            "CRC",
        ),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_bad_archives(data, words):
    with pytest.raises(ifcxml.ReadError, match=words):
        ifcxml.read(data)


def test_the_cap_on_inflated_size():
    with pytest.raises(ifcxml.ReadError, match="would inflate to"):
        ifcxml.read(archive({"a.ifcxml": b" " * (ifczip.SMALL + 1)}))
