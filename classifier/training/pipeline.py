"""The two ways to train: from a pretrained base model, or on an existing model's encoder."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from classifier.encoder import Tokens
from classifier.examples import Example
from classifier.files import written_examples
from classifier.model import Model
from classifier.training.fitting import fit_model
from classifier.training.recipe import Part, Recipe, without
from classifier.training.rows import Rows
from classifier.training.vocabulary import confirm_terms, learn_lexicon
from classifier.words.spelling import Speller

BASE_FILES = ("config.json", "model.safetensors", "tokenizer.json")
FEWEST_ROWS = 50
FEWEST_ROWS_TO_FINE_TUNE = 500
WRITTEN_BESIDE_A_SMALL_FILE = 2000


class TrainingError(Exception):
    """Training cannot start. The message says what is lacking."""


def training_examples(
    examples: Sequence[Example], recipe: Recipe, *, excluded: Sequence[Example] = (), written: bool = True
) -> list[Example]:
    """What may be learned from: no test rows, and nothing like an excluded text or a written test example."""
    if not any(example.labels for example in examples):
        raise TrainingError("No text has a label. Give a column for each class, or a column “label” of class names.")
    everything = [*examples, *(written_examples("train") if written else ())]
    usable = [
        example for example in everything if recipe.part(example) is not Part.TEST and not recipe.is_unseen(example)
    ]
    return without(usable, [*excluded, *written_examples("test")])


def train(examples: Sequence[Example], recipe: Recipe, base: Path, *, layers: int, passes: float, seed: int) -> Model:
    """Learn everything: the lexicon, the encoder from `base`, and the networks."""
    if missing := [name for name in BASE_FILES if not (base / name).is_file()]:
        raise TrainingError(f"The base model's folder {base} lacks {', '.join(missing)}.")
    if len(examples) < FEWEST_ROWS_TO_FINE_TUNE:
        raise TrainingError(f"Fine-tuning needs at least {FEWEST_ROWS_TO_FINE_TUNE} texts.")
    try:
        from classifier.training.finetune import fine_tune
    except ModuleNotFoundError as error:
        raise TrainingError(f"Fine-tuning needs {error.name}: pip install 'filteredwall[train]'.") from None
    tokens = Tokens((base / "tokenizer.json").read_text(encoding="utf-8"))
    lexicon = learn_lexicon([example for example in examples if recipe.part(example) is not Part.VALIDATION])
    rows = Rows.prepare(examples, recipe, Speller(lexicon, tokens.whole_words), tokens)
    encoder = fine_tune(base, rows.part(Part.ENCODER), lexicon, tokens, layers=layers, passes=passes, seed=seed)
    return fit_model(rows, confirm_terms(lexicon, tokens, encoder), tokens, encoder, seed=seed)


def retrain(examples: Sequence[Example], recipe: Recipe, start: Model, *, seed: int) -> Model:
    """Learn a new bag of words and new networks on `start`'s encoder and lexicon, without PyTorch."""
    examples = _with_few_written(examples, recipe)
    if len(examples) < FEWEST_ROWS:
        raise TrainingError(f"Training needs at least {FEWEST_ROWS} texts.")
    features = start.features
    rows = Rows.prepare(examples, recipe, features.speller, features.tokens)
    rows = replace(rows, parts=np.where(rows.parts == Part.ENCODER, np.array(Part.NETWORKS), rows.parts))
    return fit_model(rows, features.lexicon, features.tokens, features.encoder, seed=seed)


def _with_few_written(examples: Sequence[Example], recipe: Recipe) -> list[Example]:
    """Enough written examples to keep every class, and not so many that they drown a site's own rows."""
    own = [each for each in examples if each.source != "written"]
    # The shipped encoder knows most written examples by heart, so only the others show how far to trust it.
    unseen = [each for each in examples if each.source == "written" and recipe.part(each) is not Part.ENCODER]
    return own + unseen[:: len(unseen) // max(len(own), WRITTEN_BESIDE_A_SMALL_FILE) + 1]
