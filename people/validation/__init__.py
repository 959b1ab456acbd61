"""Checks that a profile is real: codes, history, places and photos."""
