"""Access to the reference material, in the folder that IFCXML_REFERENCE names or in ../shared."""

import os
from functools import cache
from pathlib import Path

import pytest
from lxml import etree

ROOT = Path(__file__).parent.parent.parent
SAMPLES = ROOT / "samples"
FAULTS = ROOT / "tests" / "faults" / "inputs"
SHARED = Path(os.environ.get("IFCXML_REFERENCE") or ROOT.parent / "shared").resolve()
CORPUS = SHARED / "corpus"
STANDARD = SHARED / "standard"

needs_shared = pytest.mark.skipif(
    not SHARED.is_dir(), reason="no reference folder; see CONTRIBUTING.md"
)


# How many files each pattern has, so that the tests which cannot run are counted truly.
_COUNTS = {
    "ids/cases/*/*.ids": 196,
    "ids/real/*.ids": 4,
    "ifcxml/*.ifc": 1,
    "ifcxml/*.ifcxml": 9,
    "normative/*/*.ifc": 344,
    "rules/*.ifc": 66,
    "step/*/*.ifc": 51,
    "step/buildings/*": 2,
    "step/ifc4*/*": 49,
}


def corpus_files(pattern):
    """Parameters for each corpus file that matches, or as many that skip."""
    if not SHARED.is_dir():
        return [pytest.param(None, marks=needs_shared)] * _COUNTS[pattern]
    files = sorted(CORPUS.glob(pattern))
    assert len(files) >= _COUNTS[pattern], f"the corpus lacks some of {pattern}"
    return [pytest.param(file, id=f"{file.parent.name}/{file.name}") for file in files]


@cache
def published_xsd(edition):
    return (STANDARD / "xsd" / f"{edition}.xsd").read_bytes()


def parse_xml(data):
    return etree.fromstring(data, etree.XMLParser(huge_tree=True, remove_comments=True))
