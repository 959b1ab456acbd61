import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from classifier import service, versions
from classifier.evaluation.report import as_markdown, as_plain, evaluate
from classifier.files import read_all, read_examples
from classifier.storage import read_model
from classifier.training.recipe import SHIPPED_RECIPE, Recipe


class Command(BaseCommand):
    help = "Measure a model on labelled CSV or JSON Lines files."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("files", nargs="+", type=Path, help="labelled files, or folders of them")
        add("--model", help="a version's name or a model's folder, instead of the live model")
        add("--test-rows", action="store_true", help="the model was trained on these files: score only the test rows")
        add("--recipe", type=Path, default=SHIPPED_RECIPE, help="the recipe that it was trained by, for --test-rows")
        add("--quick", action="store_true", help="skip the other learners, the ablation and the learning curve")
        add("--json", action="store_true", help="write JSON instead of Markdown tables")
        add("--seed", type=int, default=0)

    def handle(self, *args: Any, files: list[Path], model: str | None, seed: int, **options: Any) -> None:
        try:
            examples = read_all(files, read_examples)
            name = model or versions.live_name()
            measured = read_model(Path(name) if model and Path(name).is_dir() else versions.folder(name))
            recipe = Recipe.read(options["recipe"]) if options["test_rows"] else None
            report = evaluate(measured, examples, recipe=recipe, experiments=not options["quick"], seed=seed)
        except (ValueError, service.ModelError) as error:
            raise CommandError(error) from None
        self.stdout.write(json.dumps(as_plain(report), indent=2) if options["json"] else as_markdown(report))
