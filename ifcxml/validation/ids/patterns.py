"""XSD patterns, matched in linear time, so that no pattern can hang a run."""

import re
from collections.abc import Callable

import re2
from elementpath.regex import RegexError, translate_pattern

# An escape, or a character class, which may end in one that is subtracted.
_ESCAPE_OR_CLASS = re.compile(r"\\.|\[(?:\\.|[^\]\\])*\]+", re.DOTALL)
_SHORTCUTS = {f"\\{letter}" for letter in "dDsSwW"}
_NOT_PLAIN = re.compile(r"[^ -~]")
_MOST_MEMORY = 1 << 27


def compiled(pattern: str) -> Callable[[str], bool]:
    """A test of whole values; raises `ValueError` with the cause if the pattern is faulty."""
    # Only within a class does the translation give these XSD's meaning rather than Python's.
    spelt_out = _ESCAPE_OR_CLASS.sub(lambda m: f"[{m[0]}]" if m[0] in _SHORTCUTS else m[0], pattern)
    options = re2.Options()
    options.log_errors, options.never_capture, options.max_mem = False, True, _MOST_MEMORY
    try:
        python = translate_pattern(
            spelt_out, back_references=False, lazy_quantifiers=False, anchors=False
        )
        inner = python.removeprefix("^").removesuffix(r"$(?!\n\Z)")
        regex = re2.compile(
            _NOT_PLAIN.sub(lambda m: rf"\x{{{ord(m[0]):x}}}", inner).encode(), options
        )
    except (RegexError, RecursionError) as error:
        raise ValueError(str(error)[:200]) from None
    except re2.error as error:
        raise ValueError(error.args[0].decode(errors="replace")[:200]) from None
    return lambda text: regex.fullmatch(text.encode(errors="replace")) is not None
