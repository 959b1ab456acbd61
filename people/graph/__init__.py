"""Depth and trust between two members, over agreed edges of one type."""

from people.graph.paths import MAX_DEPTH, Paths, SearchTooLarge

__all__ = ["MAX_DEPTH", "Paths", "SearchTooLarge"]
