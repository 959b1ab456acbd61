"""The whole evaluation, as named tables."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from tqdm import tqdm

from classifier.evaluation import scores
from classifier.evaluation.experiments import Experiment
from classifier.evaluation.scores import Answers, Figures
from classifier.examples import Example
from classifier.model import Model
from classifier.training.recipe import Part, Recipe
from classifier.training.targets import implied_labels

FEWEST_FOR_EXPERIMENTS = 30


def evaluate(
    model: Model, examples: Sequence[Example], *, recipe: Recipe | None, experiments: bool, seed: int
) -> dict[str, Figures]:
    """With the recipe that the model was trained by, only its test rows are scored. Without, every row is.

    Raises ValueError if that leaves no labelled text.
    """
    labelled = [example for example in examples if example.labels]
    shuffled = [labelled[number] for number in np.random.default_rng(seed).permutation(len(labelled))]
    tested = [example for example in shuffled if not recipe or recipe.part(example) is Part.TEST]
    held_out = recipe.held_out if recipe else ()
    if not (familiar := [example for example in tested if example.source not in held_out]):
        raise ValueError(
            "There is no labelled text to measure on. Give a column for each class, or one of class names."
        )
    everything = Answers.of(model, tested)
    answers = everything.where(~np.isin(everything.sources, held_out))
    report = {
        "Level 1": scores.first_level(answers, model.levels.cut),
        "Classes, at a membership of 0.5": scores.classes(answers),
        "Mean label by membership": scores.calibration(answers),
        "AUC by source": scores.sources(everything),
    }
    if held_out:
        report["Classes on held-out sources"] = scores.classes(everything.where(np.isin(everything.sources, held_out)))
    if recipe:
        train, test = [example for example in shuffled if recipe.part(example) is Part.NETWORKS], familiar
    else:
        train, test = shuffled[len(shuffled) // 3 :], shuffled[: len(shuffled) // 3]
    if experiments and len(train) >= FEWEST_FOR_EXPERIMENTS:
        train_features, test_features = (model.features.matrix(tqdm(rows, desc="Reading")) for rows in (train, test))
        trial = Experiment(
            train_features, implied_labels(train)[:, 1:], test_features, implied_labels(test)[:, 1:], seed
        )
        report["Other learners"] = trial.learners()
        report["Ablation"] = trial.ablation()
        report["Learning curve"] = trial.learning_curve()
    return report


def as_markdown(report: dict[str, Figures]) -> str:
    lines = []
    for title, table in report.items():
        columns = list(dict.fromkeys(name for row in table.values() for name in row))
        lines += [f"## {title}", "", f"| | {' | '.join(columns)} |", "| --- |" + " --: |" * len(columns)]
        lines += [f"| {name} | {' | '.join(_cell(row.get(key)) for key in columns)} |" for name, row in table.items()]
        lines.append("")
    return "\n".join(lines)


def as_plain(value: Any) -> Any:
    """The report with None for NaN, ready for JSON."""
    if isinstance(value, dict):
        return {key: as_plain(item) for key, item in value.items()}
    return None if math.isnan(value) else round(value, 4)


def _cell(value: float | None) -> str:
    if isinstance(value, int):
        return f"{value:,}"
    return "" if value is None or math.isnan(value) else f"{value:z.3f}"
