from walls.moderation.admin import descriptions, flags, learning, log, moderators

__all__ = ["descriptions", "flags", "learning", "log", "moderators"]
