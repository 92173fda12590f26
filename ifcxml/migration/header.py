"""The model views that a header claims, each of which is defined for certain releases."""

import re

from ifcxml.core.codes import Code
from ifcxml.core.faults import Fault
from ifcxml.header import Header
from ifcxml.support.wording import listed

_CLAIM = re.compile(r"ViewDefinition\s*\[([^\]]*)\][ ,;]*", re.IGNORECASE)
_VIEWS = {
    "IFC2X3": r"CoordinationView(_V[\d.]+)?|\w+AddOnView|StructuralAnalysisView|\w*FMHandOverView",
    "IFC4": r"(ReferenceView|DesignTransferView)(_V1[\d.]*)?",
    "IFC4X3": r"ReferenceView|DesignTransferView|Alignment-based(Reference)?View",
}
_NO_VIEW = r"not ?(yet)? ?(assigned|specified|defined)"


def drop_foreign_views(header: Header, release: str) -> list[Fault]:
    """Takes the views that the release lacks out of the header, and gives a finding for them."""
    known = re.compile(f"{_VIEWS.get(release, _NO_VIEW)}|{_NO_VIEW}", re.IGNORECASE)
    dropped: list[str] = []

    def rewritten(claim: re.Match[str]) -> str:
        views = [each.strip() for each in claim[1].split(",") if each.strip()]
        kept = [each for each in views if known.fullmatch(each)]
        dropped.extend(each for each in views if each not in kept)
        if kept == views:
            return claim[0]
        return claim[0].replace(claim[1], ", ".join(kept)) if kept else ""

    text = _CLAIM.sub(rewritten, header.documentation or "")
    if not dropped:
        return []
    header.documentation = "\n".join(filter(str.strip, text.split("\n"))) or None
    message = f"The header no longer claims {listed(dropped, 'and')}: {release} has no such view."
    return [Code.VALUE_CHANGED.at(message)]
