"""Text to class memberships. Start at `classifier.service`."""

import os

# Must precede the import of ONNX Runtime, which otherwise sends telemetry. The classifier also runs without settings.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
