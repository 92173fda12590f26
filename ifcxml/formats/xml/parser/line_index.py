"""The line of each element, and the guard against DOCTYPEs.

libxml2 stores an element's line in 16 bits. We number the elements instead, and keep of the text
just its line ends and the `<` of each start tag, from which a number's line follows when needed.
"""

from array import array
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import accumulate, islice
from threading import Lock

from ifcxml.core.codes import Code

_ALL_BUT_MARKS = bytes(byte for byte in range(256) if byte not in b"<\n")
# Markup in which a `<` starts no element, and what ends it.
_OPAQUE = {b"<!--": b"-->", b"<![CDATA[": b"]]>", b"<?": b"?>"}
_LONGEST_OPENER = max(map(len, _OPAQUE))
_SHORTEST_STRETCH = 512
_UNFOLDING = Lock()  # threads may write one model at once


class LineIndex:
    """Called with an element's number in document order, gives the line that it starts on."""

    def __init__(self) -> None:
        self._marks: deque[bytes] = deque()
        self._lines = array("L")
        self._line = 1

    def __call__(self, number: int) -> int:
        if number >= len(self._lines):
            with _UNFOLDING:
                self._unfold(number)
        return self._lines[number] if number < len(self._lines) else self._line

    def _unfold(self, number: int) -> None:
        while number >= len(self._lines) and self._marks:
            *gaps, rest = map(len, self._marks.popleft().split(b"<"))
            self._lines.extend(islice(accumulate(gaps, initial=self._line), 1, None))
            self._line += sum(gaps) + rest

    def scanned(self, chunks: Iterable[bytes], file: str) -> Iterator[bytes]:
        """The same bytes, each indexed and checked before it is passed on."""
        held, closer = b"", b""
        for chunk in chunks:
            data = held + chunk
            done, closer = self._scan(data, closer, file)
            held = data[done:]
            yield data[:done]
        self._scan(held + b" " * _LONGEST_OPENER, closer, file)
        yield held

    def _scan(self, data: bytes, closer: bytes, file: str) -> tuple[int, bytes]:
        """How far the data could be judged, and the closer that is awaited there."""
        start, marks = 0, []
        # A `<` near the end may start anything, so it waits for the next chunk.
        limit = data.find(b"<", max(0, len(data) - _LONGEST_OPENER))
        limit = len(data) if limit < 0 else limit
        specials = _Specials(data)
        while start < limit:
            if closer:
                end = data.find(closer, start)
                stop = max(start, len(data) - len(closer) + 1) if end < 0 else end + len(closer)
                marks.append(b"\n" * data.count(b"\n", start, stop))
                start = stop
                if end < 0:
                    break
                closer = b""
                continue
            stop = min(specials.next_from(start), limit)
            marks += _marks_between(data, start, stop)
            start = stop
            if stop < limit:
                opener = next((each for each in _OPAQUE if data.startswith(each, stop)), None)
                if opener is None:
                    self._marks.extend(marks)
                    raise self._refusal(data[stop : stop + _LONGEST_OPENER], file)
                start, closer = stop + len(opener), _OPAQUE[opener]
        self._marks.append(b"".join(marks))
        return start, closer

    def _refusal(self, markup: bytes, file: str) -> Exception:
        line = self(2**62)
        if markup.upper() != b"<!DOCTYPE":
            message = "Not well-formed XML: `<!` starts neither a comment nor a CDATA section."
            return Code.MALFORMED.fatal(file, message, line)
        message = (
            "The file has a DOCTYPE, which ifcXML never needs and which could expand entities "
            "or reach for other files. If this is ifcXML, remove the DOCTYPE."
        )
        return Code.DOCTYPE.fatal(file, message, line)


def _marks_between(data: bytes, start: int, stop: int) -> Iterator[bytes]:
    """The line ends and the `<` of start tags. Long lists of numbers are jumped over."""
    length = _SHORTEST_STRETCH
    while found := [at for mark in b"<\n" if (at := data.find(mark, start, stop)) >= 0]:
        first = min(found)
        length = _SHORTEST_STRETCH if first > start + _SHORTEST_STRETCH else 4 * length
        start = min(first + length, stop)
        if start < stop and data[start] == ord("/"):  # which may belong to an end tag
            start += 1
        yield data[first:start].replace(b"</", b"//").translate(None, _ALL_BUT_MARKS)


class _Specials:
    """Finds `<!` and `<?` by their second byte, which is rare where `<` is not."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._next = {b"<!": -1, b"<?": -1}

    def next_from(self, start: int) -> int:
        data = self._data
        for opener, known in self._next.items():
            if known < start:
                rare = data.find(opener[1:], start + 1)
                found = data.find(opener, rare - 1) if rare > 0 else -1
                self._next[opener] = len(data) if found < 0 else found
        return min(self._next.values())
