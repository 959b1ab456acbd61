from walls.moderation.admin import flags, learning, log, moderators

__all__ = ["flags", "learning", "log", "moderators"]
