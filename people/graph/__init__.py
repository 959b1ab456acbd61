"""Depth and trust between two members, over agreed edges of one type."""

from people.graph.edges import SearchTooLarge
from people.graph.paths import MAX_DEPTH, Paths

__all__ = ["MAX_DEPTH", "Paths", "SearchTooLarge"]
