"""Creator specifications: which authors a rule is about."""
