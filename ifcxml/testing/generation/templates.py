"""The words in which the tables of this package describe an instance, for any release.

A template is one of the classes here, a plain value, or a list of templates. Where an entity is
wanted, a tuple of numbers stands for a point, a direction, a vertex or a placement.
"""

from dataclasses import dataclass
from enum import Enum, auto


class Marker(Enum):
    USUAL = auto()  # the value that the attribute has in other instances
    SUBJECT = auto()  # in a host, the instance that it is to hold


USUAL, SUBJECT = Marker.USUAL, Marker.SUBJECT


class Make:
    """An instance of an entity, or of its usual subtype. Attributes that it lacks are ignored.

    Within one entry of a table, the same `Make` or the same point is one instance.
    """

    def __init__(self, entity: str, /, **values: object) -> None:
        self.entity = entity
        self.values = values


class OneOf:
    """The first template that the release has and the attribute takes."""

    def __init__(self, *templates: object) -> None:
        self.templates = templates


@dataclass(frozen=True)
class Typed:
    """A value with its defined type or enumeration, in a select."""

    type: str
    value: object = USUAL


@dataclass(frozen=True)
class Each:
    """As many items as an aggregate needs, each from this template; or else the one value."""

    template: object


@dataclass(frozen=True)
class Item:
    """In a host, one item of an attribute of the subject."""

    attribute: str
    index: int


@dataclass(frozen=True)
class Always:
    """The value of an optional attribute that a rule, or good sense, wants set."""

    template: object = USUAL


@dataclass(frozen=True)
class Apart:
    """The value of an optional attribute that cannot be set along with all the others."""

    template: object = USUAL


Table = dict[str, dict[str, object]]
