"""The markup of values, references and containers, whichever attribute they are of."""

from collections.abc import Mapping, Sequence
from typing import cast

from ifcxml.core.entity import Entity, entity_type
from ifcxml.formats.xml.layout import Layout
from ifcxml.formats.xml.writer.values import Formatter, NumberLists, formatter_for, formatter_in
from ifcxml.schema.datatypes import STRING, Aggregate, DataType, SelectType
from ifcxml.schema.declarations import Attribute, EntityType

_INSTANCES = (EntityType, SelectType)


class Markup:
    """For one document, whose entities have these ids."""

    def __init__(self, layout: Layout, ids: Mapping[Entity, str]) -> None:
        self._layout = layout
        self._ids = ids
        self._enveloped = layout.edition.enveloped
        self._core = "ex" if self._enveloped else "ifc"
        self.numbers = NumberLists()
        self._formatters: dict[tuple[Attribute | None, DataType], Formatter] = {}

    def formatter(self, type_: DataType, attribute: Attribute | None = None) -> Formatter:
        """The function that gives the text of a value of the type, or of the attribute."""
        key = attribute, type_
        if key not in self._formatters:
            space = self._layout.lexical_space(attribute, type_)
            self._formatters[key] = (
                formatter_in(space, type_, self._layout.spellings)
                if space and type_.innermost is not STRING
                else formatter_for(type_, self._layout.spellings, self.numbers)
            )
        return self._formatters[key]

    def value(
        self,
        tag: str,
        type_: DataType,
        value: object,
        extra: str = "",
        attribute: Attribute | None = None,
    ) -> str:
        """An element that holds a plain value. `extra` is further XML attributes."""
        if isinstance(value, bytes) and (padding := getattr(value, "padding", 0)):
            extra += f' extraBits="{padding}"'
        return f"<{tag}{extra}>{self.formatter(type_, attribute)(value)}</{tag}>"

    def instance(self, value: object, extra: str = "") -> str:
        """A reference to an entity, or a typed value in its wrapper."""
        if isinstance(value, Entity):
            return f'<{entity_type(value).name} ref="{self._ids[value]}" xsi:nil="true"{extra}/>'
        type_ = self._layout.schema.types[type(value).__name__]
        tag, item_tag = self._layout.wrapper(type_.name)
        if item_tag and isinstance(value, tuple):
            return self.container(tag, type_, item_tag, value, extra)
        return self.value(tag, type_, value, extra)

    def container(
        self,
        tag: str,
        type_: DataType,
        item_tag: str | None,
        value: Sequence[object],
        extra: str = "",
        attribute: Attribute | None = None,
    ) -> str:
        """An element with an element for each innermost item."""
        aggregate = type_.underlying
        assert isinstance(aggregate, Aggregate)
        if type(aggregate.item) is EntityType and not self._enveloped:  # half of a whole file
            ids, entities = self._ids, cast("Sequence[Entity]", value)
            items = [f'<{entity_type(e).name} ref="{ids[e]}" xsi:nil="true"/>' for e in entities]
            return f"<{tag}{extra}>{''.join(items)}</{tag}>"
        places = [""] * len(value)
        if isinstance(aggregate.item, Aggregate):
            rows = cast("Sequence[Sequence[object]]", value)
            value = [item for row in rows for item in row]
            places = [f' pos="{i} {j}"' for i, row in enumerate(rows) for j in range(len(row))]
            if len(set(map(len, rows))) == 1:
                extra += f' {self._core}:arraySize="{len(rows)} {len(rows[0])}"'
                places = [""] * len(value)
        elif self._enveloped:
            kind = f"{aggregate.kind}-unique" if aggregate.unique else aggregate.kind
            extra += f' {self._core}:cType="{kind}"'
            if aggregate.ordered:
                places = [f' pos="{i}"' for i in range(len(value))]
        if isinstance(aggregate.innermost, _INSTANCES):
            return f"<{tag}{extra}>{''.join(map(self.instance, value, places))}</{tag}>"
        item_tag = item_tag or self._layout.wrapper(aggregate.item.name)[0]
        pairs = zip(value, places, strict=True)
        item_type = aggregate.item.item if isinstance(aggregate.item, Aggregate) else aggregate.item
        items = [self.value(item_tag, item_type, item, place, attribute) for item, place in pairs]
        return f"<{tag}{extra}>{''.join(items)}</{tag}>"

    def empty(self, tag: str) -> str:
        """An aggregate that is empty and not unset."""
        return f'<{tag} {self._core}:arraySize="0"/>'
