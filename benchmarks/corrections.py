"""What 300 corrections from a source that was kept out of training do for that source, and cost the others.

    python -m benchmarks.corrections CORPUS

Corrections are drawn in two ways: at random, and from the model's mistakes with a third of right answers confirmed,
as a moderator's would be. Each figure is a mean over three draws, on rows that no correction came from.
"""

import argparse
from pathlib import Path

import numpy as np
from tqdm import tqdm

from classifier.classes import CLASSES
from classifier.evaluation.report import as_markdown
from classifier.examples import Example
from classifier.files import read_all, read_examples
from classifier.learning import Correction, refit
from classifier.metrics import CUT, aucs, mean
from classifier.model import Model
from classifier.network import Array
from classifier.service import live_model
from classifier.training.recipe import SHIPPED_RECIPE, Part, Recipe
from classifier.training.targets import implied_labels

CORRECTIONS = 300
DRAWS = 3
MOST_ROWS = 6000


class Source:
    def __init__(self, examples: list[Example], model: Model) -> None:
        self.texts = [example.text for example in examples]
        self.features, self.labels = model.features.matrix(examples), implied_labels(examples)
        # A moderator names a class. Where the source says only "abusive", that is taken to be "offensive".
        unplaced = (self.labels[:, 0] >= CUT) & ~(self.labels[:, 1:] >= CUT).any(axis=1)
        self.labels[unplaced, 1 + CLASSES.index("offensive")] = 1
        self.labels = self.labels[:, 1:]

    def scores(self, model: Model, rows: slice = slice(None)) -> Array:
        """The mean AUC over the classes that the source judges, and the Brier score."""
        labels, memberships = self.labels[rows], model.levels.memberships(self.features[rows])
        return np.array([mean(aucs(labels, memberships, least=20)), mean(np.square(labels - memberships))])

    def corrections(self, model: Model, rows: slice, *, mistakes: bool, seed: int) -> list[Correction]:
        labels = self.labels[rows]
        wrong = (np.abs(model.levels.memberships(self.features[rows]) - labels) > CUT).any(axis=1)
        order = np.random.default_rng(seed).permutation(len(labels))
        if mistakes:
            order = np.concatenate([order[wrong[order]][: CORRECTIONS * 2 // 3], order[~wrong[order]]])
        return [
            Correction(
                self.texts[row], {name: label for name, label in zip(CLASSES, labels[row], strict=True) if label >= 0}
            )
            for row in order[:CORRECTIONS]
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    recipe, model, table = Recipe.read(SHIPPED_RECIPE), live_model(), {}
    test = [each for each in read_all([parser.parse_args().corpus], read_examples) if recipe.part(each) is Part.TEST]
    names = tqdm(sorted({example.source for example in test}), desc="Reading")
    sources = {name: Source([each for each in test if each.source == name][:MOST_ROWS], model) for name in names}
    for name in recipe.held_out:
        source, others = sources[name], [other for other in sources.values() if other is not sources[name]]
        offered, scored = slice(len(source.texts) // 2), slice(len(source.texts) // 2, None)
        before, others_before = source.scores(model, scored), np.array([other.scores(model)[0] for other in others])
        for way in ("random", "mistakes"):
            draws = (source.corrections(model, offered, mistakes=way == "mistakes", seed=seed) for seed in range(DRAWS))
            candidates = [refit(model, corrections) for corrections in draws]
            after = np.mean([source.scores(candidate, scored) for candidate in candidates], axis=0)
            others_after = np.mean([[other.scores(each)[0] for other in others] for each in candidates], axis=0)
            table[f"{name}, {way}"] = {
                "AUC before": before[0],
                "AUC after": after[0],
                "Brier before": before[1],
                "Brier after": after[1],
                "mean AUC lost elsewhere": mean(others_before - others_after),
                "most lost by one source": np.nanmax(others_before - others_after),
            }
    print(as_markdown({f"{CORRECTIONS} corrections": table}))


if __name__ == "__main__":
    main()
