"""Learning from moderators' corrections: candidates, promotion, and keeping every machine on the live model."""
