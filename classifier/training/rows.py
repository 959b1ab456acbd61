"""Training rows, ready to learn from."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from typing import Self

import numpy as np

from classifier.encoder import Tokens
from classifier.examples import LABELS, Example
from classifier.network import Array
from classifier.training.recipe import Part, Recipe
from classifier.training.targets import infer_targets
from classifier.words.spelling import Speller


@dataclass(frozen=True, eq=False)
class Rows:
    """Parallel sequences. `targets`, `weights` and `emphasis` have a column for each of `LABELS`."""

    examples: list[Example]
    ids: list[list[int]]
    targets: Array
    weights: Array
    repeats: Array
    emphasis: Array
    parts: Array

    @classmethod
    def prepare(cls, examples: Sequence[Example], recipe: Recipe, speller: Speller, tokens: Tokens) -> Self:
        plain = [speller.plain(example.text) for example in examples]
        targets, weights = infer_targets(examples, plain, recipe)
        sources = [recipe.source(example) for example in examples]
        yes = np.array([[source.yes.get(name, 1) for name in LABELS] for source in sources])
        no = np.array([[source.no] for source in sources])
        return cls(
            list(examples),
            [tokens.ids(text) for text in plain],
            targets,
            weights,
            repeats=np.array([source.repeats for source in sources]),
            emphasis=np.asarray(np.where(targets >= 0.5, yes, no)),
            parts=np.array([recipe.part(example) for example in examples]),
        )

    def __len__(self) -> int:
        return len(self.examples)

    def where(self, chosen: Array) -> Self:
        examples, ids = list(compress(self.examples, chosen)), list(compress(self.ids, chosen))
        arrays = (self.targets, self.weights, self.repeats, self.emphasis, self.parts)
        return type(self)(examples, ids, *(array[chosen] for array in arrays))

    def part(self, part: Part) -> Self:
        return self.where(self.parts == part)
