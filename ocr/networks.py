"""RapidOCR's two networks, opened from the files in its wheel.

Its own pipeline shrinks long pictures until they cannot be read, discards the probabilities that show where words
are glued, and downloads a model when it distrusts a file. So only its networks and its geometry are used.
"""

from functools import cache
from importlib.resources import files

import cv2
import numpy as np
from numpy.typing import NDArray
from onnxruntime import InferenceSession, SessionOptions

Pixels = NDArray[np.uint8]
"""Rows, columns and RGB."""

DETECTOR = "PP-OCRv6_det_small.onnx"
RECOGNISER = "PP-OCRv6_rec_small.onnx"

cv2.setNumThreads(1)


def run(network: str, pixels: Pixels) -> NDArray[np.float32]:
    session = _session(network)
    bgr_planes = pixels[:, :, ::-1].transpose(2, 0, 1).astype(np.float32, order="C") / 127.5 - 1
    output: NDArray[np.float32] = session.run(None, {session.get_inputs()[0].name: bgr_planes[None]})[0][0]
    return output


@cache
def alphabet() -> list[str]:
    """The recogniser's classes: the first is "no character here" and the last is the space."""
    return ["", *_session(RECOGNISER).get_modelmeta().custom_metadata_map["character"].splitlines(), " "]


@cache
def _session(network: str) -> InferenceSession:
    options = SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.enable_mem_pattern = False  # It would keep a plan for every size of input.
    options.log_severity_level = 3
    return InferenceSession(str(files("rapidocr") / "models" / network), options, ["CPUExecutionProvider"])
