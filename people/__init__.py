"""Members, their profiles and groups, and the graph of relationships between them."""
