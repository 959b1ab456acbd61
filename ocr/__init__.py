"""Pictures in; text, tags, a fingerprint and a copy that is safe to show out."""
