"""Help for owners that draws on their wall's own posts."""
