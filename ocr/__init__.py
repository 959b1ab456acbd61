"""Pictures in; text, tags, a fingerprint and a copy that is safe to show out."""

import os

# ONNX Runtime reports its use to its maker unless this is set before it is imported.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
