"""Long lists of numbers, by way of msgspec's JSON codec, which is several times Python's speed.

Each function gives `None` for what JSON spells otherwise, and its caller then takes them singly.
"""

from array import array
from collections.abc import Callable, Iterator
from functools import cache
from itertools import chain
from types import GenericAlias
from typing import TYPE_CHECKING, Annotated, Any, Literal

if TYPE_CHECKING:
    from msgspec.json import Decoder

# Shorter lists do not pay for the import and the detour.
FEWEST_CHARACTERS = 200
FEWEST_ITEMS = 32
# Python makes a new object for each integer over 256. The indexes of most meshes are below this,
# and share one object for each value, which saves memory and the time to fill it.
_SHARED_INTEGERS = 2048
# In characters. A shorter list has little to share, and a longer one has larger indexes.
_LENGTHS_TO_SHARE = range(2000, 100_000)


@cache
def _decoder(number: type, has_rows: bool, shared: bool) -> "Decoder[tuple[object, ...]]":
    from msgspec import Meta
    from msgspec.json import Decoder

    item: object = number
    if shared:
        item = Literal[tuple(range(_SHARED_INTEGERS))]
    elif number is int:
        # Larger integers are taken singly, and so judged as in a short list.
        item = Annotated[int, Meta(ge=-(2**63), le=2**63 - 1)]
    row = GenericAlias(tuple, (item, ...))
    return Decoder(GenericAlias(tuple, (row, ...)) if has_rows else row)


def from_json(text: str, number: type, has_rows: bool = False) -> tuple[object, ...] | None:
    """The finite floats, or the ints, of a JSON array; as tuples."""
    may_share = number is int and len(text) in _LENGTHS_TO_SHARE
    if may_share and (values := _decoded(text, _decoder(int, has_rows, shared=True))):
        return values
    return _decoded(text, _decoder(number, has_rows, shared=False))


def _decoded(text: str, decoder: "Decoder[tuple[object, ...]]") -> tuple[object, ...] | None:
    from msgspec import DecodeError

    try:
        return decoder.decode(text)
    except (DecodeError, UnicodeError):
        return None


def as_json(values: tuple[object, ...], spell: Callable[[float], str]) -> bytes | None:
    """A list of numbers, or of rows of them. `spell` writes those that need an exponent."""
    from msgspec.json import encode

    try:
        text = encode(values)
    except (TypeError, OverflowError, ValueError):
        return None
    if b"n" in text:  # null, for a number that is not finite
        return None
    # JSON's text is Python's, but for the form of an exponent and for where one starts.
    marks = (b"e", b"0.0000") if b"." in text else (b"e",)
    pieces, done = [], 0
    for start, end in sorted({span for mark in marks for span in _numbers_with(text, mark)}):
        pieces += [text[done:start], spell(float(text[start:end])).encode()]
        done = end
    return b"".join([*pieces, text[done:]])


def _numbers_with(text: bytes, part: bytes) -> Iterator[tuple[int, int]]:
    end = 0
    while (start := text.find(part, end)) >= 0:
        end = start
        while text[start - 1] not in b",[":
            start -= 1
        while text[end] not in b",]":
            end += 1
        yield start, end


def are_longs(values: tuple[Any, ...]) -> bool:
    """Whether a list, or its rows, has nothing but integers of 64 bits."""
    items = chain.from_iterable(values) if values and type(values[0]) is tuple else values
    try:
        array("q", list(items))
    except (TypeError, OverflowError):
        return False
    return True
