"""The networks' input: words, document properties and context, as one short vector for each passage of a text."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise

import numpy as np

from classifier.encoder import LONG_TEXT, WINDOW, Encoder, Tokens
from classifier.examples import LABELS, Example
from classifier.network import Array
from classifier.words.lexicon import Lexicon
from classifier.words.properties import Properties, properties
from classifier.words.spelling import Speller

STATE_AXES = 24
CONTEXT_CHARACTERS = 300
# A passage is doubtful when the strongest of the encoder's directions lies between these log-odds.
DOUBT = (-1.0, 2.5)
_SIZES = {
    "encoder": len(LABELS) + STATE_AXES,
    "bag of words": len(LABELS),
    "document properties": len(Properties._fields),
    "context": len(LABELS),
}
_ENDS = np.cumsum(list(_SIZES.values())).tolist()
GROUPS = {name: slice(end - size, end) for (name, size), end in zip(_SIZES.items(), _ENDS, strict=True)}
WIDTH = _ENDS[-1]


@dataclass(frozen=True, eq=False)
class Projection:
    """From thousands of dimensions to a few dozen in which distance means something.

    A tf-idf bag of words is projected on one learned direction for each label. The encoder brings its own such
    directions, and the main axes of its state keep what else the passage is about. `scales` weighs each feature.
    """

    idf: Array
    word_directions: Array
    state_mean: Array
    state_axes: Array
    scales: Array

    def bag_of_words(self, ids: list[int]) -> Array:
        present = list(set(ids))
        idf = self.idf[present]
        return np.asarray(idf @ self.word_directions[present] / (np.sqrt(idf @ idf) or 1.0))


@dataclass(frozen=True, eq=False)
class Features:
    lexicon: Lexicon
    tokens: Tokens
    encoder: Encoder
    projection: Projection

    @cached_property
    def speller(self) -> Speller:
        return Speller(self.lexicon, self.tokens.whole_words)

    def of(self, text: str, context: str = "") -> tuple[Array, Properties]:
        """A row of features for each passage of the text, and the text's document properties."""
        plain = self.speller.plain(text)
        written = properties(text, plain, self.lexicon)
        shared = (np.array(written), self.of_context(context))
        rows = [np.concatenate([words, *shared]) for words in self._passages(self.tokens.ids(plain))]
        return np.array(rows) * self.projection.scales, written

    def of_context(self, context: str) -> Array:
        """Bounded and kept away from the encoder, so that a context can only nudge a text."""
        if not context:
            return np.zeros(len(LABELS))
        return np.tanh(self.projection.bag_of_words(self.tokens.ids(self.speller.plain(context[:CONTEXT_CHARACTERS]))))

    def matrix(self, examples: Iterable[Example]) -> Array:
        """One row an example. A long text's labels are taken to be about its most suspect passage."""
        texts = (self.of(example.text, example.context)[0] for example in examples)
        rows = [passages[passages[:, : len(LABELS)].max(axis=1).argmax()] for passages in texts]
        return np.array(rows, dtype=np.float32).reshape(-1, WIDTH)

    def _passages(self, ids: list[int]) -> Iterator[Array]:
        """A long text's doubtful passage is read again beside each neighbour, which gives half of its features.

        Among a hundred harmless sentences one will look bad by chance, but seldom in its setting as well.
        """
        passages, read = self.tokens.passages(ids), cache(lambda *part: self._words(list(part)))
        for number, passage in enumerate(passages):
            words = read(*ids[passage])
            if len(ids) > LONG_TEXT and DOUBT[0] < words[: len(LABELS)].max() < DOUBT[1]:
                pairs = pairwise(passages[max(number - 1, 0) : number + 2])
                settings = [ids[one.start : other.stop] for one, other in pairs if other.stop - one.start <= WINDOW]
                if settings:
                    words = (words + np.mean([read(*setting) for setting in settings], axis=0)) / 2
            yield words

    def _words(self, ids: list[int]) -> Array:
        directions, state = self.encoder.encode(self.tokens.framed(ids))
        axes = (state - self.projection.state_mean) @ self.projection.state_axes
        return np.concatenate([directions, axes, self.projection.bag_of_words(ids)])
