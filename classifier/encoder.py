"""The sentence encoder and its tokenizer. They supply features and decide nothing."""

from bisect import bisect

import numpy as np
import onnxruntime
from numpy.typing import NDArray
from tokenizers import Tokenizer

Floats = NDArray[np.float32]

# The most tokens read at once.
WINDOW = 64
# A longer text is read in passages of about this many tokens, so that kind sentences cannot drown an unkind one.
PASSAGE = 36
# Past this many tokens there is so much room to hide one that each sentence is read by itself.
LONG_TEXT = 160
SHORTEST = 4
# A sentence too long for the window is read in passages that each take in two steps.
STEP = 16


class Tokens:
    """Cuts text into the word pieces of a BERT tokenizer, given as the contents of its `tokenizer.json`."""

    def __init__(self, definition: str) -> None:
        self.definition = definition
        self._tokenizer = Tokenizer.from_str(definition).compile()
        vocabulary = self._tokenizer.get_vocab()
        self.size = len(vocabulary)
        self.whole_words = frozenset(piece for piece in vocabulary if len(piece) > 3 and piece.isalpha())
        self._start, self._end = vocabulary["[CLS]"], vocabulary["[SEP]"]
        self._stops = {vocabulary.get(mark) for mark in ".!?"}

    def ids(self, plain: str) -> list[int]:
        return self._tokenizer.encode(
            plain, add_special_tokens=False, encode_special_tokens=True, padding=None, truncation=None
        ).ids

    def framed(self, ids: list[int]) -> list[int]:
        return [self._start, *ids, self._end]

    def passages(self, ids: list[int]) -> list[slice]:
        """All of a text in one or more passages that fit the window, cut between sentences where possible."""
        if len(ids) <= WINDOW:
            return [slice(0, len(ids))]
        ends = [end for end, token in enumerate(ids[:-1], start=1) if token in self._stops] + [len(ids)]
        passages, start, size = [], 0, PASSAGE if len(ids) <= LONG_TEXT else 0
        while start < len(ids):
            in_reach = ends[bisect(ends, start + SHORTEST) : bisect(ends, start + WINDOW)]
            if in_reach:
                end = max((end for end in in_reach if end <= start + size), default=in_reach[0])
                passages.append(slice(start, end))
                start = end
            elif start + WINDOW < len(ids):
                passages.append(slice(start, start + 2 * STEP))
                start += STEP
            else:
                # A few words left over would be read out of their setting.
                return [*passages, slice(len(ids) - STEP, len(ids))]
        return passages


class Encoder:
    def __init__(self, graph: bytes) -> None:
        self.graph = graph
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        # The graph is fused already, and the runtime's further fusions slow it down.
        options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_DISABLE_ALL
        self._session = onnxruntime.InferenceSession(graph, options, providers=["CPUExecutionProvider"])

    def encode(self, framed_ids: list[int]) -> tuple[Floats, Floats]:
        """The passage along the directions learned in fine-tuning, and its whole state.

        Passages are never batched: int8 scales are set per call, so a text's result would depend on its neighbours.
        """
        directions, state = self._session.run(None, {"ids": np.array([framed_ids], dtype=np.int64)})
        return directions[0], state[0]
