from walls.models.notification import Notification
from walls.models.post import Post, Reason, Revision, Role, Status
from walls.models.wall import Admission, Audience, Right, Wall

__all__ = ["Admission", "Audience", "Notification", "Post", "Reason", "Revision", "Right", "Role", "Status", "Wall"]
