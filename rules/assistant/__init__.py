"""The setup assistant: learns an owner's limits from their verdicts on sample messages."""
