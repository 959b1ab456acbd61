"""How often a fingerprint finds a copy, and how often it confuses two pictures. Takes a folder of JPEG files."""

import argparse
from io import BytesIO
from itertools import combinations
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from ocr.files import clean_copy
from ocr.fingerprint import fingerprint, keys, same_picture

COPIES = [(1, "JPEG", 20), (0.5, "JPEG", 50), (0.25, "JPEG", 60), (2, "WEBP", 50), (1, "GIF", 0)]
CAPTION = "I love my old school"
OTHER_CAPTIONS = {"other words": "when the bus is late", "one other word": "I hate my old school"}


def posted(image: Image.Image, scale: float = 1, format: str = "JPEG", quality: int = 90) -> bytes:
    out = BytesIO()
    image.resize((int(image.width * scale), int(image.height * scale))).save(out, format, quality=quality)
    return fingerprint(clean_copy(out.getvalue()).data)


def captioned(image: Image.Image, words: str, fraction: int) -> Image.Image:
    meme = image.copy()
    font = ImageFont.load_default(image.width // fraction)
    middle = (image.width / 2, image.height / 2)
    ImageDraw.Draw(meme).text(middle, words, "white", font, anchor="mm", stroke_width=2, stroke_fill="black")
    return meme


def report(name: str, pairs: list[tuple[bytes, bytes]]) -> None:
    candidates = [(a, b) for a, b in pairs if set(keys(a)) & set(keys(b))]
    matches = sum(same_picture(a, b) for a, b in candidates)
    print(f"{name}: {matches} of {len(pairs)} match ({len(candidates)} share a key)")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    images = [Image.open(path).convert("RGB") for path in sorted(parser.parse_args().folder.glob("*.jpg"))]
    originals = [posted(image) for image in images]
    for copy in COPIES:
        report(f"copy {copy}", [(fp, posted(image, *copy)) for fp, image in zip(originals, images, strict=True)])
    report("different pictures", list(combinations(originals, 2)))
    for fraction in (12, 24, 32):
        memes = [posted(captioned(image, CAPTION, fraction)) for image in images]
        for name, words in OTHER_CAPTIONS.items():
            others = [posted(captioned(image, words, fraction), 0.75, "JPEG", 75) for image in images]
            report(f"{name}, letters 1/{fraction} of the width", list(zip(memes, others, strict=True)))


if __name__ == "__main__":
    main()
