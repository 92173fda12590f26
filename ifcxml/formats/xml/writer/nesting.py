"""Puts the markup of each entity in the place of the first reference to it."""

import re
from collections import deque
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ifcxml.core.entity import Entity
from ifcxml.core.population import Population
from ifcxml.formats.xml.writer.entities import EntitySerializer

# libxml2 refuses more than 256 levels by default. The rest is for the elements around the
# entities, and for those inside the deepest one.
MOST_LEVELS = 240

# A tag and the text after it. The serializer escapes every `<`, `>` and `"` in a value.
_TAG = re.compile(r"<[^<]*")
_NAME = re.compile(r"<([^ >]+)")
_REFERENCE = re.compile(r'<([^ ]+)( xsi:type="[^"]*")? ref="([^"]*)" xsi:nil="true"([^>]*)/>')


class Section(NamedTuple):
    """A run of the document's markup, which may begin and end inside elements."""

    open_before: list[str]  # the names of those elements, outermost first
    markup: str
    open_after: list[str]
    entities_so_far: int


class NestedDocument:
    """The entities of a model as trees of elements. It does not recurse, and holds one section."""

    def __init__(
        self, population: Population, serializer: EntitySerializer, ids: Mapping[Entity, str]
    ) -> None:
        self._population = population
        self._serializer = serializer
        self._ids = ids
        self._unplaced = {id: entity for entity, id in ids.items()}
        self._too_deep: deque[Entity] = deque()

    def sections(self, size: int) -> Iterator[Section]:
        """The whole markup, cut before every `size`th entity."""
        tags: list[str] = []
        open_tags: list[str] = []
        open_before: list[str] = []
        entities = 0
        for tag, starts_entity in self._tags(open_tags):
            if starts_entity:
                if entities and entities % size == 0:
                    open_after = [_name_in(each) for each in open_tags]
                    yield Section(open_before, "".join(tags), open_after, entities)
                    open_before, tags = open_after, []
                entities += 1
            tags.append(tag)
        if tags:
            yield Section(open_before, "".join(tags), [], entities)

    def _tags(self, open_tags: list[str]) -> Iterator[tuple[str, bool]]:
        """Each tag, and whether it starts an entity. `open_tags` has those around it meanwhile."""
        for top in self._top_level():
            first, *rest = _TAG.findall(self._serializer.entity(top))
            yield first, True
            open_tags.append(first)
            waiting = rest[::-1]
            while waiting:
                tag = waiting.pop()
                if tag[1] == "/":
                    yield tag, False
                    open_tags.pop()
                elif not tag.endswith("/>"):
                    yield tag, False
                    open_tags.append(tag)
                elif inner := self._in_place_of(tag, len(open_tags)):
                    yield inner[0], True
                    open_tags.append(inner[0])
                    waiting += inner[:0:-1]
                else:
                    yield tag, False

    def _in_place_of(self, tag: str, level: int) -> list[str] | None:
        """The tags of the entity that `tag` refers to, if this is its place."""
        reference = _REFERENCE.fullmatch(tag)
        if reference is None or reference[3] not in self._unplaced:
            return None
        name, xsi_type, id, position = reference.groups("")
        entity = self._unplaced.pop(id)
        if level >= MOST_LEVELS:
            self._too_deep.append(entity)
            return None
        first, *inner, _ = _TAG.findall(self._serializer.entity(entity))
        attributes = first[first.index(" ") : -1]
        return [f"<{name}{xsi_type}{attributes}{position}>", *inner, f"</{name}>"]

    def _top_level(self) -> Iterator[Entity]:
        """The project, then what nothing refers to, then a member of each cycle that is left."""
        population = self._population
        referred = self._serializer.referred()
        # Relationships come before styles and layers, so that a shape stands in its product.
        unreferred = [e for e in (*population.by_type("IfcRoot"), *population) if e not in referred]
        for entity in (*population.by_type("IfcProject"), *unreferred, *population):
            if self._unplaced.pop(self._ids[entity], None) is not None:
                yield entity
                while self._too_deep:
                    yield self._too_deep.popleft()


def _name_in(tag: str) -> str:
    found = _NAME.match(tag)
    assert found
    return found[1]
