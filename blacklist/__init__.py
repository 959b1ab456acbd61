"""Bans, the rules that impose them, and the record of each author's conduct."""
