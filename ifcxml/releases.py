"""Finds a release's generated module, such as `ifcxml.ifc4`, by the release's name."""

from importlib import import_module

from ifcxml.schema.declarations import Release


def load_release(name: str) -> Release:
    """The declarations of the release of that name. Its module is imported on first use."""
    release: Release = vars(import_module(f"ifcxml.{name.lower()}"))["_RELEASE"]
    return release
