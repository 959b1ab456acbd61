"""Write a fine-tuned transformer as an int8 ONNX graph for one text at a time.

The graph is built straight from ONNX Runtime's fused operators, which a traced export reaches only in part.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray
from onnx import NodeProto, TensorProto, helper, numpy_helper

from classifier.encoder import WINDOW

RUNTIME = "com.microsoft"
# Weights keep to 7 bits because 8-bit products overflow on processors without VNNI.
WEIGHT_RANGE = 63


def to_onnx(weights: Mapping[str, NDArray[Any]], *, heads: int) -> bytes:
    """`weights` is a `Transformer`'s state. The graph maps `ids` [1, tokens] to `logits` and `state`."""
    graph = _Graph(weights, heads)
    layers = sum(name.endswith(".query.weight") for name in weights)
    tokens = graph.embed("ids")
    for number in range(layers - 1):
        tokens = graph.layer(f"layers.{number}", asking=tokens, tokens=tokens)
    mean = graph.add("ReduceMean", tokens, axes=[1])
    state = graph.add("Flatten", graph.layer(f"layers.{layers - 1}", asking=mean, tokens=tokens), output="state")
    graph.add("Gemm", state, weights["head.weight"], weights["head.bias"], transB=1, output="logits")
    model = helper.make_model(
        helper.make_graph(
            graph.nodes,
            "encoder",
            [helper.make_tensor_value_info("ids", TensorProto.INT64, [1, "tokens"])],
            [helper.make_tensor_value_info(name, TensorProto.FLOAT, [1, None]) for name in ("logits", "state")],
            graph.constants,
        ),
        opset_imports=[helper.make_opsetid("", 17), helper.make_opsetid(RUNTIME, 1)],
        ir_version=8,
    )
    return bytes(model.SerializeToString())


def _quantise_rows(matrix: NDArray[Any], limit: int) -> tuple[NDArray[np.int8], NDArray[np.float32]]:
    scales = np.maximum(np.abs(matrix).max(axis=1), 1e-8) / limit
    return np.round(matrix / scales[:, None]).astype(np.int8), scales.astype(np.float32)


class _Graph:
    def __init__(self, weights: Mapping[str, NDArray[Any]], heads: int) -> None:
        self.weights, self.heads = weights, heads
        self.nodes: list[NodeProto] = []
        self.constants: list[TensorProto] = []

    def add(self, operator: str, *inputs: str | NDArray[Any], output: str = "", **attributes: Any) -> str:
        """Append a node and return its output's name. Arrays among the inputs become constants."""
        names = []
        for value in inputs:
            if not isinstance(value, str):
                self.constants.append(numpy_helper.from_array(value, f"constant{len(self.constants)}"))
            names.append(value if isinstance(value, str) else self.constants[-1].name)
        output = output or f"value{len(self.nodes)}"
        self.nodes.append(helper.make_node(operator, names, [output], **attributes))
        return output

    def embed(self, ids: str) -> str:
        table, scales = _quantise_rows(self.weights["words.weight"], 127)
        words = self.add("Cast", self.add("Gather", table, ids), to=TensorProto.FLOAT)
        words = self.add("Mul", words, self.add("Gather", scales[:, None], ids))
        length = self.add("Shape", ids, start=1)
        positions = self.add(
            "Slice", self.weights["positions"][None, : WINDOW + 2], np.array([0]), length, np.array([1])
        )
        return self.norm("norm", words, positions)

    def layer(self, name: str, *, asking: str, tokens: str) -> str:
        attended = self.add(
            "MultiHeadAttention",
            self.linear(f"{name}.query", asking),
            self.linear(f"{name}.key", tokens),
            self.linear(f"{name}.value", tokens),
            num_heads=self.heads,
            domain=RUNTIME,
        )
        hidden = self.norm(f"{name}.mix_norm", self.linear(f"{name}.mix", attended), asking)
        expanded = self.add("Gelu", self.linear(f"{name}.expand", hidden), domain=RUNTIME)
        return self.norm(f"{name}.shrink_norm", self.linear(f"{name}.shrink", expanded), hidden)

    def linear(self, name: str, source: str) -> str:
        matrix, scales = _quantise_rows(self.weights[f"{name}.weight"], WEIGHT_RANGE)
        bias = self.weights[f"{name}.bias"]
        return self.add("DynamicQuantizeMatMul", source, matrix.T, scales, "", bias, domain=RUNTIME)

    def norm(self, name: str, source: str, skipped: str) -> str:
        scale, bias = self.weights[f"{name}.weight"], self.weights[f"{name}.bias"]
        # The fused SkipLayerNormalization is four times slower than these two.
        return self.add("LayerNormalization", self.add("Add", source, skipped), scale, bias, epsilon=1e-12)
