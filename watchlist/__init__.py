"""Usage patterns, duplicate accounts, and each member's standing."""
