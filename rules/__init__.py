"""Filtering rules: from what a post contains and who wrote it, to a verdict."""
