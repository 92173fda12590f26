"""The releases of IFC, and the editions (XML layouts) of each."""

import re
from pathlib import Path
from typing import NamedTuple

from ifcxml.errors import InvalidValueError

RELEASES = ("IFC2X3", "IFC4", "IFC4X1", "IFC4X2", "IFC4X3")

ENVELOPE_NAMESPACE = "urn:iso.org:standard:10303:part(28):version(2):xmlschema:common"
ENVELOPE_XSD = "ex.xsd"
# Revit writes every release in this namespace.
IFC2X2_NAMESPACE = "http://www.iai-tech.org/ifcXML/IFC2x2/FINAL"

_OLD_SITE = "http://www.buildingsmart-tech.org"
_STANDARDS = "https://standards.buildingsmart.org/IFC/RELEASE"
_DEVELOPMENT_BUILD = re.compile(
    r"https://standards\.buildingsmart\.org/IFC/(?:RELEASE|DEV)/IFC4/3/(?:(?:ADD|TC)\d/)?DEV/\w+"
)


class Edition(NamedTuple):
    name: str
    release: str
    namespace: str
    aliases: tuple[str, ...] = ()
    enveloped: bool = False  # inside an ISO 10303-28 envelope, with every attribute an element


# A release's own edition has the release's name, and comes before its older ones.
EDITIONS = {
    edition.name: edition
    for edition in (
        Edition("IFC2X3", "IFC2X3", "http://www.iai-tech.org/ifcXML/IFC2x3/FINAL", enveloped=True),
        Edition(
            "IFC4",
            "IFC4",
            f"{_OLD_SITE}/ifcXML/IFC4/Add2",
            (
                f"{_OLD_SITE}/ifc/IFC4/Add2TC1",
                f"{_STANDARDS}/IFC4/Add2TC1",
                f"{_STANDARDS}/IFC4/ADD2_TC1/XML",
            ),
        ),
        Edition("IFC4_ADD1", "IFC4", f"{_OLD_SITE}/ifcXML/IFC4/Add1"),
        Edition("IFC4_2013", "IFC4", f"{_OLD_SITE}/ifcXML/IFC4/final"),
        Edition("IFC4X1", "IFC4X1", f"{_OLD_SITE}/ifc/IFC4x1/final"),
        Edition("IFC4X2", "IFC4X2", f"{_OLD_SITE}/ifc/review/IFC4x2/unspecifiedrelease"),
        Edition("IFC4X3", "IFC4X3", f"{_STANDARDS}/IFC4/3/ADD2"),
    )
}


def edition_of_namespace(namespace: str) -> Edition | None:
    """The edition that an XML namespace stands for."""
    if _DEVELOPMENT_BUILD.fullmatch(namespace):
        return EDITIONS["IFC4X3"]
    known = EDITIONS.values()
    return next((each for each in known if namespace in (each.namespace, *each.aliases)), None)


def edition_named(name: str, release: str) -> Edition:
    """The edition of that name, which must be one of the release."""
    names = [each.name for each in EDITIONS.values() if each.release == release]
    if name.upper() not in names:
        raise InvalidValueError(
            f"{name} is not an edition of {release}; choose from {', '.join(names)}. "
            "For another release, use migrate or --to-release."
        )
    return EDITIONS[name.upper()]


def edition_for_namespace(namespace: str, release: str) -> Edition:
    """The edition that a user's choice of namespace implies, which must be one of the release."""
    edition = edition_of_namespace(namespace) if isinstance(namespace, str) else None
    edition = EDITIONS["IFC2X3"] if namespace == IFC2X2_NAMESPACE else edition
    if edition is None or edition.release != release:
        editions = (each for each in EDITIONS.values() if each.release == release)
        known = ", ".join(name for each in editions for name in (each.namespace, *each.aliases))
        raise InvalidValueError(
            f"{namespace!r} is not a namespace of {release}; choose from {known}."
        )
    return edition


def release_of_label(label: str) -> str | None:
    """The release that a schema name such as `IFC4X3_ADD2` belongs to."""
    match = re.fullmatch(r"(IFC\d(?:X\d)?)(?:[_ ]?(?:ADD|TC|RC|FINAL|DEV)\w*)?", label.upper())
    return match[1] if match and match[1] in RELEASES else None


def nearest_release(label: str) -> str | None:
    """For a schema that we lack, the release that it led to: IFC4 for `IFC2X4_RC2`."""
    draft = re.fullmatch(r"(IFC\d(?:X\d)?)[_ -]?(?:ALPHA|BETA|DRAFT)\w*", label.upper())
    if draft and draft[1] in RELEASES:
        return draft[1]
    match = re.fullmatch(r"IFC2X([24])?(?:[_ -]?[A-Z]\w*)?", label.upper())
    if match is None:
        return None
    return "IFC4" if match[1] == "4" else "IFC2X3"


def is_draft(label: str) -> bool:
    """Whether a schema name or namespace is that of a release candidate or development build."""
    return bool(re.search(r"(?<![A-Z])(?:RC|DEV|ALPHA|BETA|DRAFT)(?![A-Z])", label.upper()))


def release_named(name: str) -> str:
    """The release that a user means by `name`."""
    release = release_of_label(name) if isinstance(name, str) else None
    if release is None:
        raise InvalidValueError(f"{name!r} is not a release; choose from {', '.join(RELEASES)}.")
    return release


def xsd_path(edition: str) -> Path:
    """Where an edition's XSD lies: inside the installed package, or beside it in a checkout."""
    package = Path(__file__).parent
    folder = package / "xsd"
    return (folder if folder.is_dir() else package.parent / "xsd") / f"{edition}.xsd"
