"""Text to class memberships. Start at `classifier.service`."""
