"""Building a model from labelled texts. Only `transformer` and `finetune` need PyTorch."""
