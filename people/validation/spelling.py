import re

from anyascii import anyascii

NOT_A_LETTER_OR_DIGIT = re.compile("[^a-z0-9]+")


def name_key(name: str) -> str:
    """What different spellings of a name share: "The St. Mary’s & Co" and "st marys and co" have one key."""
    plain = anyascii(name).lower().strip().removeprefix("the ").replace("&", "and")
    return NOT_A_LETTER_OR_DIGIT.sub("", plain)[:200]
