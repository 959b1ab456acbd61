"""The moderators' queue of flagged posts, in Django admin."""
