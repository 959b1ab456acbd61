"""Measurements, each a ratio or a score from one run."""
