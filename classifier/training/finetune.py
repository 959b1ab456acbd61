"""Fine-tune the encoder on every label at once. This needs the `train` extra."""

import os
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import torch
from torch.nn import functional
from tqdm import tqdm

from classifier.encoder import WINDOW, Encoder, Tokens
from classifier.examples import LABELS
from classifier.training.augment import Augmenter
from classifier.training.export import to_onnx
from classifier.training.rows import Rows
from classifier.training.transformer import Transformer
from classifier.words.lexicon import Lexicon
from classifier.words.spelling import Speller

BATCH_TOKENS = 600
# A batch holds texts of one length, which tend to share a source, so each step adds up several.
BATCHES_A_STEP = 3
ROWS_A_STEP = 70
LEARNING_RATE = 2e-4
WORD_LEARNING_RATE = 3e-4
WARM_UP = 0.04
# Targets are pulled this far from 0 and 1, which keeps repeated rows from being learned by heart.
SMOOTHING = 0.002
# The tuned weights are moved this far back to the base model's, which does better on sources that training never saw.
BACK_TO_BASE = 0.2

Batch = tuple[list[int], list[list[int]]]


def fine_tune(
    base: Path, rows: Rows, lexicon: Lexicon, tokens: Tokens, *, layers: int, passes: float, seed: int
) -> Encoder:
    """`base` is a folder with a BERT model's `config.json` and `model.safetensors`, whose first `layers` are kept."""
    # Batches come in a hundred shapes, whose compiled kernels overflow the default caches and halve the speed.
    for cache in ("ONEDNN_PRIMITIVE_CACHE_CAPACITY", "LRU_CACHE_CAPACITY"):
        os.environ.setdefault(cache, "8192")
    torch.manual_seed(seed)
    batches = _batches(_shown(rows, lexicon, tokens, passes, seed), seed)
    model = Transformer(base, layers=layers, outputs=len(LABELS))
    torch.nn.init.constant_(model.head.bias, -2)
    pretrained = {name: value.clone() for name, value in model.state_dict().items() if not name.startswith("head.")}
    _train(model, batches, rows)
    tuned = {name: value.lerp(pretrained.get(name, value), BACK_TO_BASE) for name, value in model.state_dict().items()}
    return Encoder(to_onnx({name: value.numpy() for name, value in tuned.items()}, heads=model.heads))


def _train(model: Transformer, batches: list[Batch], rows: Rows) -> None:
    dense = [parameter for parameter in model.parameters() if parameter is not model.words.weight]
    optimisers = (
        torch.optim.AdamW(dense, lr=LEARNING_RATE, betas=(0.9, 0.99), fused=True),
        torch.optim.SparseAdam(model.words.parameters(), lr=WORD_LEARNING_RATE, eps=1e-6),
    )
    steps = range(0, len(batches), BATCHES_A_STEP)
    schedules = [
        torch.optim.lr_scheduler.LambdaLR(optimiser, lambda step: _rate((step + 0.5) / len(steps)))
        for optimiser in optimisers
    ]
    targets = torch.from_numpy(rows.targets).clamp(SMOOTHING, 1 - SMOOTHING)
    weights, recent_loss = torch.from_numpy(rows.weights), 0.0
    for start in (progress := tqdm(steps, desc="Fine-tuning", unit="step", mininterval=2)):
        for numbers, ids in batches[start : start + BATCHES_A_STEP]:
            with torch.autocast("cpu", torch.bfloat16, enabled=torch.cpu._is_avx512_bf16_supported()):
                logits = model(torch.tensor(ids))
            losses = functional.binary_cross_entropy_with_logits(logits.float(), targets[numbers], reduction="none")
            loss = (losses * weights[numbers]).sum() / ROWS_A_STEP
            loss.backward()
            recent_loss += (loss.item() * BATCHES_A_STEP - recent_loss) / 300
        torch.nn.utils.clip_grad_norm_(dense, 2.0)
        for optimiser, schedule in zip(optimisers, schedules, strict=True):
            optimiser.step()
            optimiser.zero_grad()
            schedule.step()
        progress.set_postfix(loss=f"{recent_loss:.3f}", refresh=False)


def _rate(progress: float) -> float:
    return max(min(progress / WARM_UP, (1 - progress) / (1 - WARM_UP)), 0)


def _shown(rows: Rows, lexicon: Lexicon, tokens: Tokens, passes: float, seed: int) -> Iterator[tuple[int, list[int]]]:
    """Each row's number and a fresh variation of its text, as often as the recipe repeats it."""
    speller = Speller(lexicon, tokens.whole_words)
    harmless = (rows.targets.max(axis=1) == 0) & (rows.weights.min(axis=1) > 0)
    chatty = harmless & np.array([len(example.text) < 90 and "[" not in example.text for example in rows.examples])
    friendly = [example.text for example in rows.where(chatty).examples]
    augmenter = Augmenter(friendly=friendly, abusive_words=lexicon.abusive, seed=seed)
    # What earned a long text its label may lie past the window.
    fits = np.array([len(ids) <= 1.25 * WINDOW for ids in rows.ids])
    times = (
        rows.repeats * passes * (fits | (fits.mean() < 0.5)) + np.random.default_rng(seed).random(len(rows))
    ).astype(int)
    for number in tqdm(np.repeat(np.arange(len(rows)), times).tolist(), desc="Varying texts", mininterval=2):
        text = augmenter.vary(rows.examples[number].text, harmless=harmless[number])
        yield number, tokens.framed(tokens.ids(speller.plain(text))[:WINDOW])


def _batches(shown: Iterator[tuple[int, list[int]]], seed: int) -> list[Batch]:
    random = np.random.default_rng(seed)
    by_length = defaultdict(list)
    for number, ids in shown:
        by_length[len(ids)].append((number, ids))
    batches = []
    for length, alike in by_length.items():
        for chosen in np.array_split(random.permutation(len(alike)), -(-len(alike) * max(length, 12) // BATCH_TOKENS)):
            batches.append(([alike[index][0] for index in chosen], [alike[index][1] for index in chosen]))
    return [batches[index] for index in random.permutation(len(batches))]
