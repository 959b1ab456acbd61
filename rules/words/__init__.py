"""Word filters."""
