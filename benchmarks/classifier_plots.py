"""Draw the model card's plots from an evaluation. Needs matplotlib.

./run evaluate_classifier CORPUS --test-rows --json > evaluation.json
python -m benchmarks.classifier_plots evaluation.json docs/images
"""

import argparse
import json
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from classifier.evaluation.scores import Figures


def calibration(axes: Axes, table: Figures) -> None:
    axes.plot([0, 1], [0, 1], color="grey", linestyle=":")
    for name, bands in table.items():
        middles = [sum(map(float, band.split("-"))) / 2 for band in bands]
        axes.plot(middles, list(bands.values()), marker="o", label=name)
    axes.set(title="Calibration", xlabel="membership", ylabel="mean label")


def learning_curve(axes: Axes, table: Figures) -> None:
    for name in table["100%"]:
        axes.plot([int(share[:-1]) for share in table], [row[name] for row in table.values()], marker="o", label=name)
    axes.set(title="Learning curve of the networks", xlabel="% of the networks' rows", ylabel="AUC")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("evaluation", type=Path)
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    report = json.loads(arguments.evaluation.read_bytes())
    figure = Figure(figsize=(10, 4), layout="constrained")
    calibration(figure.add_subplot(1, 2, 1), report["Mean label by membership"])
    curve = figure.add_subplot(1, 2, 2)
    learning_curve(curve, report["Learning curve"])
    curve.legend(frameon=False, loc="center left", bbox_to_anchor=(1, 0.5))
    figure.savefig(arguments.folder / "classifier.png", dpi=100)


if __name__ == "__main__":
    main()
