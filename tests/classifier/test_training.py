import json
from random import Random

import numpy as np
import pytest

from classifier.encoder import Encoder
from classifier.examples import LABELS, Example
from classifier.files import written_examples
from classifier.training import pipeline
from classifier.training.disguises import DISGUISES, disguise
from classifier.training.identities import add_identity, swap_identity
from classifier.training.recipe import SHIPPED_RECIPE, Part, Recipe, Source
from classifier.training.targets import infer_targets


def test_test_rows_excluded_texts_and_unseen_words_are_never_trained_on():
    recipe = Recipe(held_out=["kept out"], unseen_words=["sikh"])
    plain = [Example(f"post number {number}", labels={"spam": 0}) for number in range(200)]
    others = [Example("hi", source="kept out"), Example("Two Sikhs came"), Example("You are SO ugly!!")]
    kept = pipeline.training_examples(plain + others, recipe, excluded=[Example("you are so ugly")], written=False)
    assert kept == [example for example in plain if recipe.part(example) is not Part.TEST]
    assert 170 < len(kept) < 200


def test_the_shipped_recipe_holds_three_sources_out():
    assert len(Recipe.read(SHIPPED_RECIPE).held_out) == 3


def test_gaps_are_filled_at_a_lower_weight_and_judged_labels_are_kept():
    examples = [
        Example("buy pills", labels={"spam": 1}),
        Example("you fool", labels={"offensive": 1}, source="loose"),
        Example("you there", labels={"spam": 0, "offensive": 0}),
    ]
    recipe = Recipe(sources={"loose": Source(ceiling={"offensive": 0.7})})
    targets, weights = infer_targets(examples * 20, [example.text for example in examples * 20], recipe)
    spam, offensive = LABELS.index("spam"), LABELS.index("offensive")
    assert targets[:2, [spam, offensive]] == pytest.approx(np.array([[1, 0], [0, 0.7]]))
    assert 0 < weights[0, offensive] < weights[1, offensive] == 1


@pytest.mark.parametrize("kind", DISGUISES)
def test_a_disguise_hides_only_the_chosen_word(kind):
    hidden = disguise("what a moronic idea", kind, Random(0), always={"moronic"}, share=0)
    assert hidden.startswith("what a ")
    assert hidden.endswith("idea")
    assert "moronic" not in hidden.split()


def test_counterfactuals_change_only_the_group():
    random = Random(0)
    swapped = {swap_identity("I met Muslims today", random) for _ in range(20)}
    assert len(swapped) > 5
    assert all(text.startswith("I met ") and text.endswith(" today") for text in swapped)
    assert swap_identity("Jews and Muslims ate together", random) == "Jews and Muslims ate together"
    assert len(add_identity("my uncle bakes", random).split()) == 4


@pytest.fixture
def tiny_base(tmp_path, shipped):
    """A BERT with random weights. Skips where the `train` extra is not installed."""
    torch = pytest.importorskip("torch")
    pytest.importorskip("onnx")
    from safetensors.torch import save_file

    from classifier.training.transformer import LAYER_PARTS

    torch.manual_seed(0)
    tables = {"word": shipped.features.tokens.size, "position": 128, "token_type": 2}
    weights = {f"embeddings.{name}_embeddings.weight": torch.randn(size, 32) for name, size in tables.items()}
    parts = [f"encoder.layer.{number}.{part}" for number in range(2) for part in LAYER_PARTS.values()]
    for name in ["embeddings.LayerNorm", *parts]:
        weights[f"{name}.weight"] = torch.ones(32) if name.endswith("Norm") else torch.randn(32, 32) / 8
        weights[f"{name}.bias"] = torch.randn(32) / 8
    save_file(weights, tmp_path / "model.safetensors")
    config = {"hidden_size": 32, "intermediate_size": 32, "num_attention_heads": 2, "num_hidden_layers": 2}
    (tmp_path / "config.json").write_text(json.dumps(config))
    (tmp_path / "tokenizer.json").write_text(shipped.features.tokens.definition, encoding="utf-8")
    return tmp_path


def test_the_exported_graph_agrees_with_pytorch(tiny_base):
    import torch

    from classifier.training.export import to_onnx
    from classifier.training.transformer import Transformer

    model, ids = Transformer(tiny_base, layers=2, outputs=len(LABELS)).eval(), [101, 2017, 2024, 2307, 102]
    graph = to_onnx({name: value.numpy() for name, value in model.state_dict().items()}, heads=model.heads)
    assert Encoder(graph).encode(ids)[0] == pytest.approx(model(torch.tensor([ids]))[0].tolist(), abs=0.05)


def test_a_model_is_trained_from_a_base_folder(tiny_base):
    examples = [example for example in written_examples("train") if example.kind in ("scam", "everyday")][::8]
    model = pipeline.train(examples, Recipe(), tiny_base, layers=2, passes=0.2, seed=0)
    scam, greeting = model.classify("claim your free prize at win.example"), model.classify("see you at the park")
    assert scam.classes["spam"] > greeting.classes["spam"]
