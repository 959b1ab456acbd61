from django.db import models


class Allowance(models.Model):
    """How much of one rate limit has been spent, and when it starts afresh."""

    key = models.CharField(max_length=200, primary_key=True)
    spent = models.PositiveIntegerField()
    resets_at = models.FloatField(help_text="Unix time.")

    def __str__(self) -> str:
        return self.key
