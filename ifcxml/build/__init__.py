"""Builds a model from nothing: a project, its spatial structure, and elements with bodies."""

from ifcxml.build.builder import Builder
from ifcxml.build.shapes import Box, Cylinder, Extrusion, Mesh

__all__ = ["Box", "Builder", "Cylinder", "Extrusion", "Mesh"]
