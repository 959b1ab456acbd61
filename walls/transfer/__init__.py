"""All of a wall's settings as one JSON file."""
