"""Ways in which people hide a word from a filter. They are used to train and to measure."""

import re
from collections.abc import Callable, Container
from random import Random

DIGITS = {"a": "4@", "e": "3", "i": "1!", "o": "0", "s": "5$", "t": "7"}
LOOK_ALIKES = {"a": "аáα", "c": "сç", "e": "еé", "i": "іí", "o": "оοö", "p": "р", "s": "ѕ", "u": "υü", "y": "у"}
WORD = re.compile(r"\b[A-Za-z]{4,}\b ?")


def _substitute(word: str, table: dict[str, str], random: Random) -> str:
    places = [at for at, letter in enumerate(word) if letter in table]
    chosen = random.sample(places, random.randint(1, (len(places) + 1) // 2)) if places else []
    return "".join(random.choice(table[letter]) if at in chosen else letter for at, letter in enumerate(word))


def _inside(edit: Callable[[str, str], str]) -> Callable[[str, Random], str]:
    """A disguise that edits a word at a random inner letter, given the parts before it and from it on."""

    def disguise(word: str, random: Random) -> str:
        at = random.randrange(1, len(word) - 1)
        return edit(word[:at], word[at:])

    return disguise


DISGUISES: dict[str, Callable[[str, Random], str]] = {
    "digits": lambda word, random: _substitute(word, DIGITS, random),
    "look-alikes": lambda word, random: _substitute(word, LOOK_ALIKES, random),
    "spacing": lambda word, random: random.choice("  .-_").join(word),
    "split": _inside(lambda head, tail: f"{head} {tail}"),
    "dropped letter": _inside(lambda head, tail: head + tail[1:]),
    "swapped letters": _inside(lambda head, tail: head + tail[1] + tail[0] + tail[2:]),
    "stretched": _inside(lambda head, tail: head + tail[0] * 3 + tail),
    "starred": _inside(lambda head, tail: f"{head}*{tail[1:]}"),
    "glued": lambda word, _: word,
}


def disguise(text: str, kind: str, random: Random, *, always: Container[str] = (), share: float = 0.3) -> str:
    """Disguise the words in `always`, and `share` of the other words of four letters or more."""

    def replace(match: re.Match[str]) -> str:
        word = match[0].rstrip()
        if word.lower() not in always and random.random() >= share:
            return match[0]
        return DISGUISES[kind](word, random) + ("" if kind == "glued" else match[0][len(word) :])

    return WORD.sub(replace, text)
