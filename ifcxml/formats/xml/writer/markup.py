"""The markup of values, references and containers, whichever attribute they are of."""

from collections.abc import Mapping
from typing import Any

from ifcxml.core.entity import Entity, entity_type
from ifcxml.formats.xml.layout import Layout
from ifcxml.formats.xml.writer.values import Formatter, NumberLists, formatter_for
from ifcxml.schema.datatypes import Aggregate, DataType, SelectType
from ifcxml.schema.declarations import EntityType

_INSTANCES = (EntityType, SelectType)


class Markup:
    def __init__(self, layout: Layout, ids: Mapping[Entity, str]) -> None:
        self._layout = layout
        self._ids = ids
        self._enveloped = layout.edition.enveloped
        self._core = "ex" if self._enveloped else "ifc"
        self.numbers = NumberLists()
        self._formatters: dict[DataType, Formatter] = {}

    def formatter(self, type_: DataType) -> Formatter:
        if type_ not in self._formatters:
            self._formatters[type_] = formatter_for(type_, self._layout.spellings, self.numbers)
        return self._formatters[type_]

    def value(self, tag: str, type_: DataType, value: Any, extra: str = "") -> str:
        """An element that holds a plain value. `extra` is further XML attributes."""
        if isinstance(value, bytes) and (padding := getattr(value, "padding", 0)):
            extra += f' extraBits="{padding}"'
        return f"<{tag}{extra}>{self.formatter(type_)(value)}</{tag}>"

    def instance(self, value: Any, extra: str = "") -> str:
        """A reference to an entity, or a typed value in its wrapper."""
        if isinstance(value, Entity):
            return f'<{entity_type(value).name} ref="{self._ids[value]}" xsi:nil="true"{extra}/>'
        type_ = self._layout.schema.types[type(value).__name__]
        tag, item_tag = self._layout.wrapper(type_.name)
        if item_tag:
            return self.container(tag, type_, item_tag, value, extra)
        return self.value(tag, type_, value, extra)

    def container(
        self, tag: str, type_: DataType, item_tag: str | None, value: Any, extra: str = ""
    ) -> str:
        """An element with an element for each innermost item."""
        aggregate = type_.underlying
        assert isinstance(aggregate, Aggregate)
        if type(aggregate.item) is EntityType and not self._enveloped:  # half of a whole file
            ids = self._ids
            items = [f'<{entity_type(e).name} ref="{ids[e]}" xsi:nil="true"/>' for e in value]
            return f"<{tag}{extra}>{''.join(items)}</{tag}>"
        places = [""] * len(value)
        if isinstance(aggregate.item, Aggregate):
            rows, value = value, [item for row in value for item in row]
            places = [f' pos="{i} {j}"' for i, row in enumerate(rows) for j in range(len(row))]
            if len(set(map(len, rows))) == 1:
                extra += f' {self._core}:arraySize="{len(rows)} {len(rows[0])}"'
                places = [""] * len(value)
        elif self._enveloped:
            extra += f' {self._core}:cType="{aggregate.kind}{"-unique" * aggregate.unique}"'
            places = [f' pos="{i}"' for i in range(len(value))] if aggregate.ordered else places
        if isinstance(aggregate.innermost, _INSTANCES):
            return f"<{tag}{extra}>{''.join(map(self.instance, value, places))}</{tag}>"
        item_tag = item_tag or self._layout.wrapper(aggregate.item.name)[0]
        pairs = zip(value, places, strict=True)
        items = [self.value(item_tag, aggregate.innermost, item, place) for item, place in pairs]
        return f"<{tag}{extra}>{''.join(items)}</{tag}>"

    def empty(self, tag: str) -> str:
        """An aggregate that is empty and not unset."""
        return f'<{tag} {self._core}:arraySize="0"/>'
