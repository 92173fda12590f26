"""Names the likely cause of a fault with the quotes of a STEP string."""

import re


def lone_apostrophe(record: str) -> str | None:
    """The fault of a record in which an apostrophe has ended a string too soon, or not at all."""
    for string in re.finditer(r"[(,]\s*+'((?:[^']++|'')*+)('?)(?=(\s*+[,)])?)", record):
        content, closing, separator = string.groups()
        if separator:
            continue
        after = record[string.end() : string.end() + 20]
        if not closing or content.rstrip().endswith((",", "(")):
            # The closing quote has made a pair with an apostrophe before it.
            content, found, _ = re.sub(r"''(?=\s*[,)])", "\0", content).partition("\0")
            after = "" if found else "'"
        if not re.match(r"\s*(?:['#$(;]|/\*|\.\w+\.)", after):
            rest = re.split(r"['(),]", after)[0]
            text = f"{content[-20:]}'{rest}".encode("latin-1").decode(errors="replace")
            return f"the apostrophe in {text} is not doubled; in a string it is written ''"
    return None


def quote_advice(text: str) -> str:
    """The end of a sentence, if the text has quotes that STEP does not use for strings."""
    curly = "\xe2\x80[\x98\x99\x9c\x9d]|[\x91-\x94]"  # in UTF-8 and in Windows-1252
    wrong = re.search(rf'(?:^|[(,])\s*(?:"|{curly})', text)
    return "; a STEP string is written in plain single quotes, as in 'Name'" if wrong else ""
