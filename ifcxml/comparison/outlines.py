"""Shapes that a small change of floats barely moves, for pairing within a tolerance."""

from typing import Any

from ifcxml.comparison.shapes import Shapes, is_unordered, item_type
from ifcxml.datatypes import DataType
from ifcxml.entity import Entity

_GOLDEN, _SILVER = 0.6180339887498949, 0.41421356237309515

# A number for everything but the floats, and two unrelated weighted means of those.
Outline = tuple[int, complex]


class Outlines:
    def __init__(self, shapes: Shapes) -> None:
        self._numbers: dict[object, int] = {}
        self._known = {each: (self._number(shapes.of[each]), 0j) for each in shapes.identity}
        for entity in shapes.targets_first:
            type_ = entity._type
            pairs = zip(type_.attributes.values(), type_.values_of(entity), strict=True)
            rest, means = self._joined([self.of(each.type, value) for each, value in pairs], True)
            self._known[entity] = self._number((type_, rest)), means

    def of(self, type_: DataType, value: Any) -> Outline:
        if isinstance(value, Entity):
            return self._known.get(value, (-1, 0j))
        if isinstance(value, float):
            return self._number(type(value)), 0j if value - value else complex(value, value)
        if not isinstance(value, tuple):
            return self._number((type(value), value)), 0j
        item = item_type(type_, value)
        return self._joined([self.of(item, each) for each in value], not is_unordered(type_, value))

    def _joined(self, parts: list[Outline], ordered: bool) -> Outline:
        numbers, total = [number for number, _ in parts], 0j
        for place, (_, means) in enumerate(parts, 1):
            # Irregular weights, so that the same numbers in another order give other means.
            step = place if ordered else 1
            real, imaginary = 1 + step * _GOLDEN % 1, 1 + step * _SILVER % 1
            total += complex(means.real * real, means.imag * imaginary) / (2 * len(parts))
        return self._number(tuple(numbers if ordered else sorted(numbers))), total

    def _number(self, key: object) -> int:
        return self._numbers.setdefault(key, len(self._numbers))
