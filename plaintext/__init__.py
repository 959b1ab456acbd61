"""Text and files as people really write and save them. Imports no Django."""
