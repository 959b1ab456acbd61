from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from classifier import service, versions
from classifier.classes import CLASSES
from classifier.files import read_all, read_examples, read_texts
from classifier.metrics import aucs
from classifier.model import Model
from classifier.storage import write_model
from classifier.training import pipeline
from classifier.training.recipe import SHIPPED_RECIPE, Recipe
from plaintext.files import FileError


class Command(BaseCommand):
    help = "Train a model on labelled CSV or JSON Lines files, and save it as a version that can be promoted."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("files", nargs="+", type=Path, help="labelled files, or folders of them")
        add("--base", type=Path, help="fine-tune this BERT model's folder (needs PyTorch) instead of the live encoder")
        add("--layers", type=int, default=5, help="how many of the base model's layers to keep")
        add("--passes", type=float, default=2, help="passes of fine-tuning over the rows")
        add("--recipe", type=Path, default=SHIPPED_RECIPE, help="weights and held-out sources")
        add("--exclude", type=Path, action="append", default=[], help="a file of texts to keep out of training")
        add("--no-written", action="store_true", help="leave out the package's model-written English examples")
        add("--seed", type=int, default=0)
        destination = parser.add_mutually_exclusive_group().add_argument
        destination("--promote", action="store_true", help="make the new model live at once")
        destination("--output", type=Path, help="write the model to this folder instead of the site's")

    def handle(self, *args: Any, output: Path | None, promote: bool, **options: Any) -> None:
        if options["layers"] < 1 or options["passes"] <= 0 or options["seed"] < 0:
            raise CommandError("--layers and --passes must be above 0, and --seed at least 0.")
        try:
            if output:
                output.mkdir(parents=True, exist_ok=True)
            model, note = self.train(**options)
            name = write_model(model, output, note=note) if output else versions.save(model, note=note)
            if promote:
                versions.promote(name)
        except (FileError, OSError, pipeline.TrainingError, service.ModelError) as error:
            raise CommandError(error) from None
        figures = aucs(model.memory.check_labels, model.levels.memberships(model.memory.check))
        shown = [f"{each} {figure:.3f}" for each, figure in zip(CLASSES, figures, strict=True) if figure >= 0]
        self.stdout.write(f"{note}. AUC on validation rows: {', '.join(shown) or 'too few to tell'}.")
        if promote:
            self.stdout.write(f"Model {name} is live.")
        elif output:
            self.stdout.write(f"Model {name} is in {output}.")
        else:
            self.stdout.write(f"Model {name} is saved. To use it, run: classifier_versions --promote {name}")

    def train(self, *, files: list[Path], base: Path | None, seed: int, **options: Any) -> tuple[Model, str]:
        recipe = Recipe.read(options["recipe"])
        given, excluded = read_all(files, read_examples), read_all(options["exclude"], read_texts)
        examples = pipeline.training_examples(given, recipe, excluded=excluded, written=not options["no_written"])
        if base:
            model = pipeline.train(
                examples, recipe, base, layers=options["layers"], passes=options["passes"], seed=seed
            )
        else:
            model = pipeline.retrain(examples, recipe, service.live_model(), seed=seed)
        return model, f"Trained from {len(given):,} texts"
