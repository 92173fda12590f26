"""Long chains and cycles of references."""

import pytest

from ifcxml import ifc4
from ifcxml.core.derived import evaluation
from ifcxml.core.derived.evaluation import remembering
from ifcxml.validation.rules.masking import Undetermined, hidden

START, END = ifc4.IfcVertex(), ifc4.IfcVertex()
PLANE = ifc4.IfcPlane()
POINT = ifc4.IfcCartesianPoint(Coordinates=(0, 0))


def boolean(operand):
    return ifc4.IfcBooleanResult(FirstOperand=operand)


def on_surface(parent):
    # Twice, so that a walk which forgets where it has been takes exponential time.
    segments = [ifc4.IfcCompositeCurveSegment(ParentCurve=parent)] * 2
    return ifc4.IfcCompositeCurveOnSurface(Segments=segments)


def sub_context(parent):
    return ifc4.IfcGeometricRepresentationSubContext(ParentContext=parent)


# How a link is made, the end of the chain, the attribute, and its value.
CHAINS = {
    "trimmed": (
        lambda each: ifc4.IfcTrimmedCurve(BasisCurve=each),
        ifc4.IfcLine(Pnt=POINT),
        "Dim",
        2,
    ),
    "boolean": (boolean, ifc4.IfcBlock(), "Dim", 3),
    "context": (sub_context, ifc4.IfcGeometricRepresentationContext(), "Precision", 1e-5),
    "edge": (
        lambda each: ifc4.IfcOrientedEdge(EdgeElement=each, Orientation=False),
        ifc4.IfcEdge(EdgeStart=START, EdgeEnd=END),
        "EdgeStart",
        START,
    ),
    "surface": (on_surface, ifc4.IfcPcurve(BasisSurface=PLANE), "BasisSurface", (PLANE,)),
}


def chain(link, end, length):
    links = [link(end)]
    while len(links) < length:
        links.append(link(links[-1]))
    return links


@pytest.fixture
def steps(monkeypatch):
    """The attributes that have been looked up so far."""
    taken = []
    start = evaluation._start
    monkeypatch.setattr(evaluation, "_start", lambda *asked: taken.append(asked) or start(*asked))
    return taken


@pytest.mark.parametrize("kind", CHAINS)
def test_a_long_chain_is_followed_to_its_end(kind):
    link, end, name, value = CHAINS[kind]
    length = 100_000 if kind == "trimmed" else 5000
    assert getattr(chain(link, end, length)[-1], name) == value


@pytest.mark.parametrize("kind", CHAINS)
def test_a_cycle_gives_none(kind):
    link, end, name, _ = CHAINS[kind]
    links = chain(link, end, 3)
    closing = link(links[-1])
    for attribute in closing._type.attributes:
        setattr(links[0], attribute, getattr(closing, attribute))
    assert [getattr(each, name) for each in (*links, closing)] == [None] * 4


def test_remembering_follows_a_chain_once(steps):
    links = chain(boolean, ifc4.IfcBlock(), 500)
    with remembering():
        assert {each.Dim for each in links} == {3}
    assert len(steps) <= 2 * len(links)


def test_a_hidden_value_is_undetermined_for_every_link_and_looked_for_once(steps):
    links = chain(boolean, ifc4.IfcBlock(), 500)
    with hidden([(links[0], "FirstOperand")]), remembering():
        for each in reversed(links):
            with pytest.raises(Undetermined):
                _ = each.Dim
    assert len(steps) <= 2 * len(links)


def test_nothing_is_remembered_after_the_block():
    result = boolean(ifc4.IfcBlock())
    with remembering():
        assert result.Dim == 3
    result.FirstOperand = None
    assert result.Dim is None
