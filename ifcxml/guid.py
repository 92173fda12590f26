"""GlobalIds: 128 bits in 22 characters."""

import re

_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"

GUID_LENGTH = 22
# The first character holds two bits, and each of the others six.
GUID_FORM = re.compile(r"[0-3][0-9A-Za-z_$]{21}")


def new_guid() -> str:
    """Make a random GlobalId.

    Returns:
        A string of 22 characters.
    """
    from uuid import uuid4

    return guid_of(uuid4().int)


def guid_of(number: int) -> str:
    """The GlobalId that spells a 128-bit number."""
    return "".join(_DIGITS[number >> shift & 63] for shift in range(126, -1, -6))


def guid_from(seed: str) -> str:
    """A GlobalId that the same text always gives again."""
    from hashlib import sha256

    return guid_of(int.from_bytes(sha256(seed.encode(errors="replace")).digest()[:16]))
