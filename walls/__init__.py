"""Posts and comments, and the pipeline that decides whether they appear."""
