"""One post at a time beside alt-profanity-check, which must be installed, and the memory of a web process.

    OMP_NUM_THREADS=1 python -m benchmarks.classifier_speed CORPUS

The two take turns on the same texts and are timed in processor time, so other load on the machine falls on both.
"""

import argparse
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from random import Random

from profanity_check import predict_prob

from classifier.files import read_all, read_texts
from classifier.service import classify

TEXTS = 3000
TURN = 50
WEB_PROCESS = """
import os, pathlib
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "filteredwall.settings")
from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver
from classifier.service import classify
get_wsgi_application()
get_resolver().url_patterns
classify("A long and friendly post. " * 190)
print(int(pathlib.Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) // 1024)
"""


def seconds(function: Callable[[str], object], texts: list[str]) -> float:
    start = time.process_time()
    for text in texts:
        function(text)
    return time.process_time() - start


def compare(name: str, texts: list[str]) -> None:
    ours = theirs = 0.0
    for start in range(0, len(texts), TURN):
        ours += seconds(classify, texts[start : start + TURN])
        theirs += seconds(lambda text: predict_prob([text]), texts[start : start + TURN])
    each, length = 1000 / len(texts), sum(map(len, texts)) // len(texts)
    print(f"{name}, {length} characters each: {ours * each:.2f} ms against {theirs * each:.2f}, {theirs / ours:.2f}x")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    texts = [example.text for example in read_all([parser.parse_args().corpus], read_texts)]
    Random(0).shuffle(texts)
    classify("The first call loads the model.")
    compare("Any text", texts[:TEXTS])
    compare("Up to 280 characters", [text for text in texts[TEXTS:] if len(text) <= 280][:TEXTS])
    compare("Longest posts", [" ".join(texts[-start - 80 : -start])[:5000] for start in range(1, 4000, 80)])
    web = subprocess.run([sys.executable, "-c", WEB_PROCESS], capture_output=True, text=True, check=True)
    print(f"A web process with the model loaded peaks at {web.stdout.strip()} MB")


if __name__ == "__main__":
    main()
