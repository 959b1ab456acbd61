"""How the word matcher's time grows with the list and with the text: `python -m benchmarks.word_filters DATA`.

DATA holds `corpus/personachat.jsonl.gz`, whose texts are the posts, and `corpus/civil_comments.jsonl.gz`, whose words
are the entries. Real words are the hard case, since they share their beginnings and endings with the posts' own.
"""

import argparse
import gzip
import json
import math
import random
import re
import time
from collections import Counter
from collections.abc import Sequence
from itertools import islice, product
from pathlib import Path

from rules.words.matching import Matcher

COMMONEST_LEFT_OUT = 3_000
HOSTILE_TEXTS = ["a", "a ", "t.", "1!", "t*", "e\u0301\u0323", "\u0e49\u0e38", "аa ", "🇺", "#a.", "xi "]


def texts_in(path: Path, count: int) -> list[str]:
    with gzip.open(path, "rt", encoding="utf-8") as lines:
        return [json.loads(line)["text"] for line in islice(lines, count)]


def entries_from(texts: Sequence[str], count: int) -> list[str]:
    """Real words, but not everyday ones. One in ten has a star, and one in ten is a phrase."""
    counts = Counter(word for text in texts for word in re.findall(r"[a-z]{4,}", text.lower()))
    words = [word for word, _ in counts.most_common(COMMONEST_LEFT_OUT + count)][COMMONEST_LEFT_OUT:]
    chance = random.Random(0)
    chance.shuffle(words)
    shapes = chance.choices(["{0}", "{0}*", "*{0}*", "{0} {1}"], weights=[16, 1, 1, 2], k=len(words))
    return [shape.format(word, chance.choice(words)) for shape, word in zip(shapes, words, strict=True)]


def milliseconds(*trials: tuple[Matcher, Sequence[str]], rounds: int = 9) -> list[float]:
    """Processor time for one text in each trial's best round. Trials take turns, so that noise falls on all alike."""
    best = [math.inf] * len(trials)
    for _, (number, (matcher, texts)) in product(range(rounds), enumerate(trials)):
        began = time.process_time()
        for text in texts:
            matcher.search(text)
        best[number] = min(best[number], 1000 * (time.process_time() - began) / len(texts))
    return best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    corpus = parser.parse_args().data / "corpus"
    posts = texts_in(corpus / "personachat.jsonl.gz", 2_000)
    entries = entries_from(texts_in(corpus / "civil_comments.jsonl.gz", 30_000), 10_000)

    began = time.process_time()
    large = Matcher(entries)
    print(f"building {len(entries):,} entries: {1000 * (time.process_time() - began):.0f} ms")
    small, prose = Matcher(entries[:100]), " ".join(posts)
    long_posts = [prose[start : start + 5_000] for start in range(0, 50_000, 5_000)]
    for name, texts in {"a short post": posts, "5,000 characters": long_posts}.items():
        few, many = milliseconds((small, texts), (large, texts))
        print(f"{name}: {few:.3f} ms with 100 entries, {many:.3f} ms with {len(entries):,}, ratio {many / few:.2f}")

    twins = ["x" + "".join(letters) for letters in product("il", repeat=13)]
    hostile = Matcher([*twins, *(f"*{'a' * length}b*" for length in range(1, 98)), "a" * 100, "ill", "toad", "#a"])
    for name, matcher in {"real entries": large, "hostile entries": hostile}.items():
        whole, half = max(
            milliseconds((matcher, [(unit * 5_000)[:5_000]]), (matcher, [(unit * 2_500)[:2_500]]), rounds=3)
            for unit in HOSTILE_TEXTS
        )
        print(f"worst hostile text, {name}: {whole:.1f} ms for 5,000 characters, {whole / half:.2f} times half of it")


if __name__ == "__main__":
    main()
