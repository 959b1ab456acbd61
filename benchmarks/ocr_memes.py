"""Words found in real memes, the CPU time beside plain Tesseract's, and the explicit tag's false alarms.

The folder holds truth.jsonl, with rows {"file", "text"}. None of its pictures may be explicit.
"""

import argparse
import json
import os
import re
from collections import Counter
from pathlib import Path

import pytesseract

from ocr import tesseract
from ocr.service import read_image


def words(text: str) -> Counter[str]:
    return Counter(re.findall(r"[a-z0-9]+", text.lower()))


def cpu_seconds() -> float:
    """Of this process and of the Tesseract processes that it ran."""
    return sum(os.times()[:4])


def measure(path: Path, truth: str) -> Counter[str]:
    start = cpu_seconds()
    reading = read_image(path.read_bytes())
    middle = cpu_seconds()
    pytesseract.image_to_string(str(path), config=tesseract.configure())
    return Counter(
        pictures=1,
        true=words(truth).total(),
        read=words(reading.text).total(),
        hits=(words(truth) & words(reading.text)).total(),
        incomplete=not reading.complete,
        explicit="explicit" in reading.tags,
        our_ms=round(1000 * (middle - start)),
        plain_ms=round(1000 * (cpu_seconds() - middle)),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    rows = sorted(map(json.loads, (folder / "truth.jsonl").read_text().splitlines()), key=lambda row: row["file"])
    measure(folder / rows[0]["file"], "")  # Loads the engines.
    results = [measure(folder / row["file"], row["text"]) for row in rows]
    for name, part in (("tuning half", results[::2]), ("held-out half", results[1::2]), ("all", results)):
        total = sum(part, Counter[str]())
        print(
            f"{name}: recall {total['hits'] / total['true']:.3f}, precision {total['hits'] / total['read']:.3f},",
            f"{total['our_ms'] / total['pictures']:.0f} ms of CPU a picture",
            f"({total['our_ms'] / total['plain_ms']:.2f} plain Tesseract calls),",
            f"{total['incomplete']} incomplete and {total['explicit']} explicit of {total['pictures']}",
        )


if __name__ == "__main__":
    main()
