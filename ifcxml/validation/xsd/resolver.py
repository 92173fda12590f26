"""Parses and compiles XSDs without ever reaching beyond the disk."""

from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from lxml import etree

from ifcxml.errors import InvalidValueError
from ifcxml.formats.xml.names import Element
from ifcxml.support.threads import COMPILING


class LocalXsd(etree.Resolver):
    """One XSD and its imports. A URL stands for the file of that name beside the XSD."""

    def __init__(self, path: Path, plain_ids: bool = False) -> None:
        self._path = path.absolute()
        self._plain_ids = plain_ids
        self._refusal: str | None = None

    def parse(self, data: bytes) -> Element:
        """The root of the XSD; raises if it has a DOCTYPE or is not XML."""
        parser = etree.XMLParser(resolve_entities=False, no_network=True)
        parser.resolvers.add(self)
        try:
            root = etree.fromstring(self._checked(data), parser, base_url=str(self._path))
        except etree.XMLSyntaxError as error:
            raise self._unusable(error.msg) from None
        return root

    def compile(self, root: Element) -> etree.XMLSchema:
        """The schema; raises if it is not legal, or an import is not on the disk."""
        try:
            with COMPILING:
                schema = etree.XMLSchema(root)
        except etree.XMLSchemaParseError as error:
            raise self._unusable(str(error)) from None
        if self._refusal:
            raise self._unusable("")
        return schema

    def resolve(self, url: Any, public_id: Any, context: Any) -> Any:
        path, parts = Path(url), urlsplit(url)
        if parts.scheme == "file" and not parts.netloc:
            path = Path(unquote(parts.path))
        elif len(parts.scheme) > 1 or url.startswith(("//", "\\\\")):
            path = self._path.with_name(Path(parts.path).name or "?")
        elif not path.is_file():
            path = Path(unquote(url))
        try:
            data = self._checked(path.read_bytes() if path.is_file() else b"")
        except OSError:
            data = b""
        if not data:
            self._refusal = self._refusal or f"it imports {url}, but there is no local {path}"
        # Never None, which would leave the URL to libxml2.
        return self.resolve_string(data or b"<missing/>", context, base_url=str(path))

    def _checked(self, data: bytes) -> bytes:
        if b"<!DOCTYPE" in data.replace(b"\0", b""):
            self._refusal = "it, or a file that it imports, has a DOCTYPE"
            return b""
        return data.replace(b'"xs:ID"', b'"xs:NCName"') if self._plain_ids else data

    def _unusable(self, cause: str) -> InvalidValueError:
        cause = (self._refusal or cause).rstrip(".")
        return InvalidValueError(f"{self._path} cannot be used as an XSD: {cause}.")
