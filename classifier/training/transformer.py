"""A BERT encoder in PyTorch, cut down for fine-tuning on one core."""

import json
from pathlib import Path

import torch
from safetensors.torch import load_file
from torch import Tensor, nn
from torch.nn import functional

# Where a BERT checkpoint keeps each of a layer's parts.
LAYER_PARTS = {
    "query": "attention.self.query",
    "key": "attention.self.key",
    "value": "attention.self.value",
    "mix": "attention.output.dense",
    "mix_norm": "attention.output.LayerNorm",
    "expand": "intermediate.dense",
    "shrink": "output.dense",
    "shrink_norm": "output.LayerNorm",
}
NORM_EPSILON = 1e-12
# Of the embeddings alone: in every layer it would take a good part of a processor's time.
DROPOUT = 0.1


class Layer(nn.Module):
    def __init__(self, width: int, inner: int, heads: int) -> None:
        super().__init__()
        self.heads = heads
        self.query, self.key, self.value, self.mix = (nn.Linear(width, width) for _ in range(4))
        self.expand, self.shrink = nn.Linear(width, inner), nn.Linear(inner, width)
        self.mix_norm, self.shrink_norm = (nn.LayerNorm(width, eps=NORM_EPSILON) for _ in range(2))

    def forward(self, asking: Tensor, tokens: Tensor) -> Tensor:
        """Update the `asking` tokens from all the `tokens`."""
        query, key, value = (
            part.unflatten(-1, (self.heads, -1)).transpose(1, 2)
            for part in (self.query(asking), self.key(tokens), self.value(tokens))
        )
        attention = (query @ key.mT * query.shape[-1] ** -0.5).softmax(-1)
        hidden = self.mix_norm(asking + self.mix((attention @ value).transpose(1, 2).flatten(2)))
        result: Tensor = self.shrink_norm(hidden + self.shrink(functional.gelu(self.expand(hidden))))
        return result


class Transformer(nn.Module):
    """Reads batches of texts of one length, so it needs no padding and no mask.

    The tokens are averaged before the last layer, which then updates that mean alone, at a sixth of a layer's cost.
    """

    def __init__(self, base: Path, *, layers: int | None, outputs: int) -> None:
        super().__init__()
        config = json.loads((base / "config.json").read_text(encoding="utf-8"))
        saved = {name.removeprefix("bert."): value for name, value in load_file(base / "model.safetensors").items()}
        width, self.heads = config["hidden_size"], config["num_attention_heads"]
        self.words = nn.Embedding.from_pretrained(saved["embeddings.word_embeddings.weight"], freeze=False, sparse=True)
        self.positions = nn.Parameter(
            saved["embeddings.position_embeddings.weight"] + saved["embeddings.token_type_embeddings.weight"][0]
        )
        self.norm = nn.LayerNorm(width, eps=NORM_EPSILON)
        self.norm.load_state_dict({kind: saved[f"embeddings.LayerNorm.{kind}"] for kind in ("weight", "bias")})
        self.layers = nn.ModuleList()
        for number in range(config["num_hidden_layers"])[:layers]:
            layer = Layer(width, config["intermediate_size"], self.heads)
            layer.load_state_dict(
                {
                    f"{ours}.{kind}": saved[f"encoder.layer.{number}.{theirs}.{kind}"]
                    for ours, theirs in LAYER_PARTS.items()
                    for kind in ("weight", "bias")
                }
            )
            self.layers.append(layer)
        self.head = nn.Linear(width, outputs)

    def forward(self, ids: Tensor) -> Tensor:
        tokens = functional.dropout(self.norm(self.words(ids) + self.positions[: ids.shape[1]]), DROPOUT, self.training)
        if torch.is_autocast_enabled("cpu"):
            tokens = tokens.bfloat16()
        *lower, last = self.layers
        for layer in lower:
            tokens = layer(tokens, tokens)
        logits: Tensor = self.head(last(tokens.mean(1, keepdim=True), tokens)[:, 0])
        return logits
