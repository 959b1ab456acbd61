"""Learn the lexicon: how often words occur, and which of the dependencies' rude and negative terms are abusive."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.linear_model import LogisticRegression

from classifier.classes import ABUSE_CLASSES
from classifier.encoder import Encoder, Tokens
from classifier.examples import Example
from classifier.training.identities import ADJECTIVES, PLURALS
from classifier.words.characters import simplify
from classifier.words.lexicon import Lexicon, dictionary, negative_terms, profane_terms

WORD = r"[a-z]+(?:'[a-z]+)?"
LEAST_COUNT = 3
ENOUGH_EVIDENCE = 10
# How far a term must raise the log-odds that a text is vulgar or offensive.
PROFANE_LIFT = 1.2
NEGATIVE_LIFT = 2.0
# The share of a severe term's texts that are abusive.
SEVERE_SHARE = 0.93
# A term that the sentiment lexicon rates above this ("damn", "stupid") is not severe, however surely it is rude.
SEVERE_RATING = -2.5
FRAMES = ("{}", "you {}", "what a {}", "that is {}", "i am {}", "my {} friend")


def learn_lexicon(examples: Sequence[Example]) -> Lexicon:
    texts = [simplify(example.text).lower() for example in examples]
    counts = Counter(word for text in texts for word in re.findall(WORD, text))
    judged = {
        text: rudeness >= 0.5 for text, each in zip(texts, examples, strict=True) if (rudeness := _rude(each)) >= 0
    }
    profane, negative = profane_terms() - {name.lower() for name in ADJECTIVES + PLURALS}, negative_terms()
    evidence = _evidence(judged, sorted({word for word, _ in counts.most_common(20_000)} | profane | set(negative)))
    abusive = {
        term
        for term, (lift, _) in evidence.items()
        if (term in profane and lift >= PROFANE_LIFT) or (term in negative and lift >= NEGATIVE_LIFT)
    }
    severe = {term for term in abusive & profane if evidence[term][1] >= SEVERE_SHARE}
    severe -= {term for term, rating in negative.items() if rating > SEVERE_RATING}
    # A listed term that training hardly saw counts if it has no everyday meaning to be mistaken for.
    rare = {term for term in profane - evidence.keys() - dictionary() if len(term) > 5 and " " not in term}
    return Lexicon(
        counts={word: count for word, count in counts.most_common() if count >= LEAST_COUNT},
        abusive=frozenset(abusive | rare),
        severe=frozenset(severe | {term for term in rare if any(len(root) > 3 and root in term for root in severe)}),
    )


def confirm_terms(lexicon: Lexicon, tokens: Tokens, encoder: Encoder) -> Lexicon:
    """Drop the words that are only found near abuse ("sick", "bloody"), by trying each in a few plain frames."""

    def abusive(term: str) -> bool:
        framed = (tokens.framed(tokens.ids(frame.format(term))) for frame in FRAMES)
        return bool(np.median([encoder.encode(ids)[0][: 1 + len(ABUSE_CLASSES)].max() for ids in framed]) > 0)

    everyday = (lexicon.abusive & dictionary()) - lexicon.severe
    return replace(lexicon, abusive=lexicon.abusive - {term for term in everyday if not abusive(term)})


def _rude(example: Example) -> float:
    """How vulgar or offensive a text is, or -1 if unjudged. Hate alone would make the names of its targets abusive."""
    labels = example.labels
    rudeness = max(labels.get("vulgar", -1), labels.get("offensive", -1))
    return -1 if rudeness < 0.5 <= max(labels.get(name, 0) for name in ("non_neutral", *ABUSE_CLASSES)) else rudeness


def _evidence(judged: dict[str, bool], terms: list[str]) -> dict[str, tuple[float, float]]:
    """For each term seen often enough: its lift with the other words held equal, and its texts' share of rude ones."""
    rude = np.array(list(judged.values()))
    if len(set(rude)) < 2:
        return {}
    present = CountVectorizer(vocabulary=terms, token_pattern=WORD, ngram_range=(1, 2), binary=True).transform(judged)
    lifts = LogisticRegression(solver="liblinear", random_state=0).fit(present, rude).coef_[0]
    seen, seen_rude = present.T @ np.ones(len(rude)), present.T @ rude.astype(float)
    return {
        term: (lifts[index], seen_rude[index] / seen[index])
        for index, term in enumerate(terms)
        if seen[index] >= ENOUGH_EVIDENCE
    }
