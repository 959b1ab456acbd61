"""CPU time and peak memory for the largest pictures that are accepted. Linux only."""

import argparse
import re
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from io import BytesIO
from multiprocessing import get_context
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from ocr.files import clean_copy
from ocr.service import read_image

WORDS = "meet me behind the library"


def page(size: tuple[int, int], letters: int, tops: range, mode: str = "RGB") -> Image.Image:
    image = Image.new(mode, size, "white" if mode == "RGB" else 0)
    for top in tops:
        ImageDraw.Draw(image).text((20, top), f"{WORDS} {top}", "black", ImageFont.load_default(letters))
    return image


def saved(frames: list[Image.Image], format: str, **options: object) -> bytes:
    out = BytesIO()
    frames[0].save(out, format, save_all=len(frames) > 1, append_images=frames[1:], **options)
    return out.getvalue()


def square(format: str, mode: str = "RGB", **options: object) -> bytes:
    return saved([page((8000, 8000), 60, range(100, 8000, 1000), mode)], format, **options)


def moving(size: tuple[int, int], count: int, format: str) -> bytes:
    frames = [page(size, size[0] // 20, range(top, top + 1)).convert("P") for top in range(count)]
    return saved(frames, format, method=0)


PICTURES: dict[str, Callable[[], bytes]] = {
    "64 MP JPEG": partial(square, "JPEG", progressive=True),
    "64 MP transparent PNG": partial(square, "PNG", "RGBA"),
    "64 MP transparent WebP": partial(square, "WEBP", "RGBA", method=0),
    "64 MP transparent AVIF": partial(square, "AVIF", "RGBA", speed=10),
    "64 MP HEIC": partial(square, "HEIF", enc_params={"preset": "ultrafast"}),
    "1080 x 59,000 screenshot": lambda: saved([page((1080, 59_000), 32, range(20, 58_900, 150))], "PNG"),
    "3072 x 20,800 transparent PNG": lambda: saved([page((3072, 20_800), 60, range(20, 20_000, 4000), "RGBA")], "PNG"),
    "300 frames, 480 x 360": partial(moving, (480, 360), 300, "GIF"),
    "2 frames, 6000 x 6000": partial(moving, (6000, 6000), 2, "WEBP"),
}


def store(data: bytes) -> str:
    copy = clean_copy(data)
    return f"stored at {copy.width} x {copy.height}"


def read(data: bytes) -> str:
    reading = read_image(data, seconds=3600)  # So that a busy machine gives the same CPU time.
    return f"read {reading.text.count(WORDS)} lines. {reading.problem}"


def measure(step: Callable[[bytes], str], data: bytes) -> str:
    start = time.process_time()
    outcome = step(data)
    [peak] = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    return f"{time.process_time() - start:5.1f} s {int(peak) // 1024:5} MB  {outcome}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="a pattern for the names of the pictures to measure")
    only = parser.parse_args().only
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as fresh_process:
        for name in filter(re.compile(only).search, PICTURES):
            data = PICTURES[name]()
            for step in (store, read):
                print(f"{name:32}", fresh_process.submit(measure, step, data).result(), flush=True)


if __name__ == "__main__":
    main()
