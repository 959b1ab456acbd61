"""Map slang and stretched or disguised spellings to their plain form.

A word that the dictionary knows is never changed, which is what keeps Scunthorpe in one piece.
"""

import math
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice, product

from classifier.words.characters import latinise, simplify
from classifier.words.lexicon import Lexicon, dictionary
from classifier.words.slang import SLANG

LINK = re.compile(r"\bhttps?://(?:www\.)?([\w.-]*)[!-~]*", re.IGNORECASE)
WORD = re.compile(r"[\w@$*€£]+(?:[!#|+%'./-]{1,3}[\w@$*€£]+)*")
SPELLED_OUT = re.compile(r"(?<![\w'’@$*])[\w@$]([ ._*/,+|-]|[.,-] | [./-] )[\w@$!](?:\1[\w@$!](?![\w'@$]))+")
QUANTITY = re.compile(r"[$£€]?\d[\d.,/-]*(?:[a-z]|st|nd|rd|th|[ap]m|[kmc][gmlb]|[ei]sh)?|[abm]\d+")
SEPARATORS = re.compile(r"([#%./_+|*!-]+)")
REPEATED_LETTER = re.compile(r"([a-z])\1+")
STRETCH = re.compile(r"([a-z])\1\1")
REPEATED_MARK = re.compile(r"([^\w\s])\1{2,}")
MENTIONS = re.compile(r"@(?: @)+(?!\w)")
SYMBOL_LETTERS = [str.maketrans("0345789@$!+€£1|", "oeastbgasitee" + ambiguous) for ambiguous in ("ii", "ll")]
SOUND_ALIKES = (("v", "u"), ("ph", "f"), ("z", "s"), ("l", "i"), ("y", "i"), ("q", "g"), ("kk", "ck"))

# Counts in the training texts, as shares of all their words.
COMMON = 3e-6  # What a misspelling may be mended to.
EVERYDAY = 2e-4  # What a piece of one or two letters must be in a run of glued words.
# Training texts hold slang and names too. One is taken for a misspelling only of a word this much more frequent.
MISSPELLING_ODDS = 60
LONGEST_WORD = 20
LONGEST_RUN = 120


class Speller:
    def __init__(self, lexicon: Lexicon, names: Iterable[str] = ()) -> None:
        """`names` are further words to leave as they are."""
        self._counts, self._abusive = lexicon.counts, lexicon.abusive
        self._total = max(sum(lexicon.counts.values()), 1)
        self._known = dictionary().union(lexicon.abusive, names)
        common = {word for word, count in self._counts.items() if count >= COMMON * self._total} & self._known
        self._targets = common | {term for term in lexicon.abusive if term in self._counts}
        ranked = sorted(self._targets, key=lambda word: (word in self._abusive, self._count(word), word), reverse=True)
        self._ranked = "\n".join(ranked)
        self._less_one_letter = {
            word[:at] + word[at + 1 :]: word
            for word in sorted(ranked, key=self._count)
            for at in range(1, len(word))
            if len(word) > 3
        }
        self._mend = lru_cache(maxsize=20_000)(self._mend_word)

    def plain(self, text: str) -> str:
        """The text in lower case, plainly spelled, with links cut to their host and mentions to `@`."""
        text = LINK.sub(r" http \1 ", simplify(text))
        text = SPELLED_OUT.sub(self._join_letters, text)
        words = WORD.findall(text)
        # Another language's words are not misspelled English, so guess only where guessing leaves English.
        guess = 3 * sum(self._mend(word, True) is None for word in words) <= len(words)
        text = WORD.sub(lambda word: self._mend(word[0], guess) or word[0], text).lower()
        return MENTIONS.sub("@", REPEATED_MARK.sub(r"\1\1\1", " ".join(self._join_halves(text.split()))))

    def _count(self, word: str) -> int:
        return self._counts.get(word, 0)

    def _likeliest(self, spellings: Iterable[str]) -> str | None:
        found = (SLANG.get(word, word) for word in spellings if word in self._targets or word in SLANG)
        return max(found, key=self._count, default=None)

    def _mend_word(self, written: str, guess: bool) -> str | None:
        """The word's plain form, or None where it makes no sense."""
        word = written.lower()
        if word in SLANG:
            return SLANG[word]
        if word in self._known or word.partition("'")[0] in self._known or QUANTITY.fullmatch(word):
            return word
        if len(word) > LONGEST_RUN:
            return None
        if undisguised := self._undisguise(latinise(written)):
            return undisguised if word.isascii() or guess else None
        if word.startswith("@"):
            return word[1:] if word[1:] in self._known and word != "@user" else "@"
        if len(parts := SEPARATORS.split(written)) > 1:
            parts[::2] = [(len(part) > 1 and self._mend(part, guess)) or part for part in parts[::2]]
            return "".join(parts)
        guessed = self._guess(word, name_like=written.istitle()) if guess else None
        if guessed and min(map(self._count, guessed.split())) > MISSPELLING_ODDS * self._count(word):
            return guessed
        return word if self._count(word) >= COMMON * self._total else None

    def _undisguise(self, word: str) -> str | None:
        """Undo what nobody types by accident: symbols for letters, stretching, stars and marks inside a word."""
        if word[0] == "*" == word[-1]:
            return self._likeliest([word.strip("*")])
        readings = [word.translate(letters) for letters in SYMBOL_LETTERS]
        if found := self._likeliest(readings):
            return found
        if word.isalpha() and not STRETCH.search(word):
            return None
        if found := self._unmask(readings[0]):
            return found
        readings += [SEPARATORS.sub("", reading) for reading in (word, *readings)]
        if SEPARATORS.search(word) and all(part in self._targets for part in SEPARATORS.split(word)[::2]):
            return self._likeliest(self._abusive.intersection(readings))
        readings.append(word.rstrip("0123456789"))
        readings += [squeezed for reading in set(readings) for squeezed in _squeezed(reading)]
        return self._likeliest(sorted(reading for reading in readings if len(reading) > 1))

    def _unmask(self, word: str) -> str | None:
        if not re.fullmatch(r"[a-z]+[*#%][a-z*#%]*", word):
            return None
        found = re.search(f"^{re.sub(r'[*#%]', '[a-z]', word)}$", self._ranked, re.MULTILINE)
        return found[0] if found else None

    def _guess(self, word: str, *, name_like: bool) -> str | None:
        """Undo what a typo could also cause: swapped, dropped or doubled letters, and missing spaces."""
        word = latinise(word).translate(SYMBOL_LETTERS[0])
        if len(word) < 3 or not word.isascii():
            return None
        spellings = [word[:at] + word[at + 1] + word[at] + word[at + 2 :] for at in range(len(word) - 1)]
        if len(word) > 5 or not name_like:
            spellings += [self._less_one_letter.get(word, ""), *_squeezed(word)]
            spellings += self._abusive.intersection(word.replace(*pair) for pair in SOUND_ALIKES)
        return self._likeliest(each for each in spellings if each not in SLANG) or self._unglue(
            word, name_like=name_like
        )

    def _unglue(self, run: str, *, name_like: bool = False) -> str | None:
        """The likeliest way to cut `run` into common words, if it is likelier than an unknown word."""
        best: dict[int, tuple[float, list[str]]] = {0: (0.0, [])}
        for start in range(len(run)):
            for end in range(start + 1, min(start + LONGEST_WORD, len(run)) + 1) if start in best else ():
                piece = run[start:end]
                share = self._count(piece) / self._total
                if piece in self._targets and (len(piece) > 2 or share >= EVERYDAY):
                    cost = best[start][0] - math.log(share)
                    if end not in best or cost < best[end][0]:
                        best[end] = (cost, [*best[start][1], piece])
        cost, pieces = best.get(len(run), (math.inf, []))
        # Names such as Penistone are made of words too, but seldom open with an everyday one or hold a long one.
        telling = pieces[:1] + [piece for piece in pieces if len(piece) > 2]
        if name_like and len(run) < 12 and all(self._count(piece) < 5 * EVERYDAY * self._total for piece in telling):
            return None
        return " ".join(pieces) if cost < 4 + 2.1 * len(run) else None

    def _join_letters(self, match: re.Match[str]) -> str:
        run = match[0].replace(match[1], "")
        letters = latinise(run).translate(SYMBOL_LETTERS[0])
        if QUANTITY.fullmatch(run):
            return match[0]
        if letters in self._known and match[0][:2].lower() not in ("a ", "i ", "u "):
            return letters
        return self._likeliest([letters]) or self._unglue(letters) or (run if len(run) > 3 else match[0])

    def _join_halves(self, words: list[str]) -> list[str]:
        """Join "fu ck", where the whole is far more frequent than one of its halves."""
        joined = words[:1]
        for word in words[1:]:
            first, second = joined[-1], word.rstrip(".,!?")
            whole = first + second
            if whole in self._targets and second and self._is_split(first, second):
                joined[-1] += word
            else:
                joined.append(word)
        return joined

    def _is_split(self, first: str, second: str) -> bool:
        rarer = min(first, second, key=lambda half: self._count(half) if len(half) > 1 or half in "ai" else 0)
        if len(rarer) == 1 and rarer not in "ai":
            return len(first + second) > 3
        return self._count(first + second) > 10 * (self._count(rarer) + 1)


def _squeezed(word: str) -> Iterator[str]:
    """The word with each run of one letter cut to two letters or one."""
    parts = REPEATED_LETTER.split(word)
    choices = [(part * 2, part) if index % 2 else (part,) for index, part in enumerate(parts)]
    return map("".join, islice(product(*choices), 64))
