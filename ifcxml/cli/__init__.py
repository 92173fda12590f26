"""The command line."""

from ifcxml.cli.app import main

__all__ = ["main"]
