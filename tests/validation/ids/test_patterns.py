"""XSD patterns: named cases, and generated ones against libxml2 and Python."""

import random
import re
from itertools import product
from xml.sax.saxutils import quoteattr

import pytest
from lxml import etree

from ifcxml.support.patterns import Pattern

MEMBERS = [
    r"\d",
    r"\D",
    r"\s",
    r"\S",
    r"\w",
    r"\W",
    r"\i",
    r"\C",
    r"\p{Lu}",
    r"\P{L}",
    r"\p{IsBasicLatin}",
    r"a-f",
    r"0-5",
    r"_",
    r"\\",
    r"\-",
    r"d",
    r".",
    r"ü",
]
CHARACTERS = "adzA059_ -\\.!+:\n\tüÜ\u0663\u00a0\u20ac\u4e2d"


def by_libxml2(pattern):
    schema = etree.XMLSchema(
        etree.XML(
            '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"><simpleType>'
            f'<restriction base="string"><pattern value={quoteattr(pattern)}/></restriction>'
            "</simpleType></element></schema>"
        )
    )

    def matches(text):
        element = etree.Element("a")
        element.text = text
        return schema.validate(element)

    return matches


@pytest.mark.parametrize(
    ("pattern", "matches", "does_not"),
    [
        ("a|b", "b", "ab"),
        ("a|", "", "b"),
        ("^a$", "^a$", "a"),
        ("a.", "aü", "a\n"),
        ("[a-z-[aeiou]]+", "xyz", "abc"),
        ("[^a-z-[0-9]]", "A", "1"),
        ("[a-z-[a-f-[c]]]", "c", "b"),
        (r"\p{Lu}\w+", "Über", "über"),
        (r"\w+", "a+b", "a_b"),
        (r"[^\W_]+", "ab1", "a b!"),
        (r"[^\P{L}a]", "b", "1"),
        (r"[\\d]+", "d\\", "55"),
        (r"\d\s\S", "٣ x", "3\u00a0x"),
        (r"\i\c*", "a1", "1a"),
        (r"\p{IsGreek}", "λ", "l"),
        (r"[\w\-]{1,255}\/\.", "a-b/.", "/."),
        (r"[\w-.]+[-a][a-]", "a-.--", "a,--"),
        (r"\\w\[\]", r"\w[]", "a[]"),
        ("a{0}b", "b", "ab"),
        ("a{2000}", "a" * 2000, "a" * 1999),
        ("([A-Z]{1,50}-){1,30}", "AB-" * 30, "AB-" * 31),
        ("(a?){999999999}", "aaa", "b"),
        ("(a+)+b", "aab", "a" * 50_000),
        ("(a|aa)*b", "aaab", "a" * 5000),
        ("(" * 60 + "a" + ")+" * 60, "aaa", "a" * 100 + "b"),
    ],
    ids=lambda text: ascii(text[:20]),
)
def test_patterns_mean_what_they_do_in_xsd(pattern, matches, does_not):
    assert (Pattern(pattern).matches(matches), Pattern(pattern).matches(does_not)) == (True, False)


@pytest.mark.parametrize(
    "pattern",
    [
        *[
            r"(a",
            r"a)",
            r"[a",
            r"[]",
            r"[z-a]",
            r"[a-\d]",
            r"*a",
            r"a**",
            r"a{2,1}",
            r"a{,2}",
            r"\b",
            r"\1",
            r"(?=a)",
            r"\p{Xx}",
            r"\p{IsNo}",
            r"\pL",
        ],
        "\\",
        "(" * 200,
    ],
    ids=lambda text: text[:10],
)
def test_a_faulty_pattern_is_refused(pattern):
    with pytest.raises(ValueError, match="at character"):
        Pattern(pattern)


def test_generated_classes_are_those_of_libxml2():
    # Within a class libxml2 reads \P as \p, and it misreads the subtraction of a negated class.
    members, generator, verdicts = [e for e in MEMBERS if e[:2] != r"\P"], random.Random(1), set()

    def some():
        return "".join(generator.sample(members, generator.randint(1, 3)))

    for _ in range(200):
        for pattern in (f"[{some()}]", f"[^{some()}]", f"[{some()}-[{some()}]]", some()):
            ours, theirs = Pattern(pattern).matches, by_libxml2(pattern)
            found = list(map(ours, CHARACTERS))
            assert found == list(map(theirs, CHARACTERS)), pattern
            verdicts.update(found)
    assert verdicts == {True, False}


def generated(generator, depth, of_groups):
    def piece():
        if depth and generator.random() < 0.4:
            return f"({generated(generator, depth - 1, of_groups)}){generator.choice(of_groups)}"
        return generator.choice(["a", "b", ".", "[ab]", "[^a]"]) + generator.choice(
            ["", *of_groups, "*", "+"]
        )

    branches = range(generator.randint(1, 2))
    return "|".join("".join(piece() for _ in range(generator.randint(1, 3))) for _ in branches)


TEXTS = ["".join(each) for length in range(5) for each in product("abc", repeat=length)]


@pytest.mark.parametrize(
    ("oracle", "quantifiers"),
    [
        (by_libxml2, ["", "?"]),
        # libxml2 is wrong on some repeated groups. On these letters Python reads as XSD does.
        (lambda text: re.compile(text).fullmatch, ["", "*", "+", "{2}", "{0,2}", "{2,3}", "{2,}"]),
    ],
    ids=["libxml2", "re"],
)
def test_generated_patterns_match_what_another_engine_does(oracle, quantifiers):
    generator, verdicts = random.Random(2), set()
    for _ in range(120):
        pattern = generated(generator, 1, quantifiers)
        ours, theirs = Pattern(pattern).matches, oracle(pattern)
        assert [text for text in TEXTS if ours(text) != bool(theirs(text))] == [], pattern
        verdicts.update(map(ours, TEXTS[:5]))
    assert verdicts == {True, False}
