"""Rewrites libxml2's messages: short, without namespaces, and without lists of expected names."""

import re
from typing import NamedTuple

from ifcxml.core.codes import Code
from ifcxml.support.wording import did_you_mean

_SUBJECT = re.compile(r"Element '([^']*)'(?:, attribute '([^']*)')?: (.*)", re.DOTALL)
_NAMESPACE = re.compile(r"\{(?:https?|urn):[^{}\s]*\}")
_LONGEST = 200

# What libxml2 says -> our code, and our words. `{0}` is the subject and `{1}` on are the groups.
_REWORDINGS = [
    (r"length of '(\d+)'; this exceeds the allowed maximum length of '(\d+)'",
     Code.LENGTH, "{0} has a length of {1} but may have at most {2}."),
    (r"length of '(\d+)'; this underruns the allowed minimum length of '(\d+)'",
     Code.LENGTH, "{0} has a length of {1} but must have at least {2}."),
    (r"The value '(.*)' is not an element of the set",
     Code.INVALID_VALUE, "{0} is '{1:.60}', which is not one of the values that the XSD lists."),
    (r"^'(.*)' is not a valid value of the (?:local )?(?:atomic|list) type(?: '(?:xs:)?(.*)')?",
     Code.INVALID_VALUE, "{0} is '{1:.60}', which is not a valid {2}."),
    (r"^The attribute '.*' is not allowed",
     Code.UNEXPECTED_ATTRIBUTE, "{0} is not allowed as an XML attribute here."),
    (r"^The attribute '(.*)' is required",
     Code.MISSING_ATTRIBUTE, "{0} lacks the XML attribute {1}."),
    (r"^No matching global",
     Code.UNEXPECTED_ELEMENT, "{0} is not an element that the XSD declares."),
    (r"^The (?:type definition|element declaration) is abstract",
     Code.ABSTRACT, "{0} is abstract here; xsi:type or the element's name must give a subtype."),
    (r"^The element is not 'nillable'", Code.NIL, "{0} may not be nil."),
    (r"the element (?:was|is) 'nilled'", Code.NIL, "{0} is nil but has content."),
    (r"^Element content is not allowed", Code.INVALID_VALUE, "{0} must hold text, not elements."),
    (r"^Character content", Code.STRAY_TEXT, "{0} holds text, where only elements may be."),
]  # fmt: skip
# Only fragments have these facets. In a user's own XSD they have the general code.
_OF_FACETS = [
    (pattern, Code.INVALID_VALUE, "{0} is '{1:.60}' but must " + demand)
    for pattern, demand in (
        (r"value '(.*)' is less than the minimum value allowed \('(.*)'\)", "be at least {2}."),
        (r"value '(.*)' is greater than the maximum value allowed \('(.*)'\)", "be at most {2}."),
        (r"value '(.*)' must be (greater|less) than '(.*)'", "be {2} than {3}."),
        (r"value '(.*)' is not accepted by the pattern '(.*)'", "match the pattern {2:.100}."),
        (r"value '(.*)' has more (.*) than are allowed \('(.*)'\)", "have at most {3} {2}."),
    )
] + [
    (
        r"length of '(\d+)'; this differs from the allowed length of '(\d+)'",
        Code.LENGTH,
        "{0} has a length of {1} but must have {2}.",
    )
]


class Complaint(NamedTuple):
    """One of libxml2's errors, in parts."""

    element: str
    attribute: str | None
    text: str

    @classmethod
    def of(cls, message: str) -> "Complaint":
        """The parts of libxml2's message."""
        plain = _NAMESPACE.sub("", message)
        match = _SUBJECT.match(plain)
        return cls(match[1], match[2], match[3]) if match else cls("The document", None, plain)

    @property
    def unexpected(self) -> bool:
        """Whether the element is one that its parent does not take there."""
        return self.text.startswith("This element is not expected")

    @property
    def must_be_empty(self) -> bool:
        """Whether the element has content, and its type has only XML attributes."""
        return "because the content type is empty" in self.text

    @property
    def mistyped(self) -> bool:
        """Whether the fault is in `xsi:type`."""
        return self.attribute == "type" and ("xsi:type" in self.text or "QName" in self.text)

    @property
    def incomplete(self) -> bool:
        """Whether a child element is missing."""
        return self.text.startswith("Missing child element")

    @property
    def expected(self) -> list[str]:
        """The elements that libxml2 says could come next."""
        listed = re.search(r"Expected is (?:one of )?\( (.*) \)", self.text)
        return listed[1].split(", ") if listed else []

    def reworded(self, of_fragments: bool = False) -> tuple[Code, str]:
        """A code and a message."""
        subject = self.attribute or self.element
        for pattern, code, words in _REWORDINGS + _OF_FACETS if of_fragments else _REWORDINGS:
            if match := re.search(pattern, self.text, re.DOTALL):
                groups = ("list" if each is None else each for each in match.groups())
                return code, words.format(subject, *groups).replace("NCName", "XML name")
        text = self.text.strip()
        return (
            Code.INVALID,
            f"{subject}: {text if len(text) <= _LONGEST else text[:_LONGEST] + '...'}",
        )

    def out_of_place(self, parent: str) -> str:
        """The message for an element that its parent does not take."""
        if not self.expected:
            return f"{parent} cannot have a further {self.element}."
        # The XSD was compiled without what the document does not use, so the list is partial.
        hint = "" if self.element.startswith("Ifc") else did_you_mean(self.element, self.expected)
        return f"{self.element} is not allowed in {parent}.{hint}"
