"""Access to the reference material, which lies beside the checkout or not at all."""

from functools import cache
from pathlib import Path

import pytest
from lxml import etree

ROOT = Path(__file__).parent.parent.parent
SAMPLES = ROOT / "samples"
FAULTS = ROOT / "tests" / "faults" / "inputs"
SHARED = ROOT.parent / "shared"
CORPUS = SHARED / "corpus"
STANDARD = SHARED / "standard"

needs_shared = pytest.mark.skipif(
    not SHARED.is_dir(), reason="the published schemas and the corpus are not in ../shared"
)


def corpus_files(pattern):
    """Parameters for each corpus file that matches, or one that skips."""
    if not SHARED.is_dir():
        return [pytest.param(None, marks=needs_shared)]
    files = sorted(CORPUS.glob(pattern))
    assert files, f"nothing in the corpus matches {pattern}"
    return [pytest.param(file, id=f"{file.parent.name}/{file.name}") for file in files]


@cache
def published_xsd(edition):
    return (STANDARD / "xsd" / f"{edition}.xsd").read_bytes()


def parse_xml(data):
    return etree.fromstring(data, etree.XMLParser(huge_tree=True, remove_comments=True))
