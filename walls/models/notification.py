from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from people.models import Member
from walls.models.post import Post


class Notification(models.Model):
    """Says that something happened. It never quotes a post, so it cannot repeat abuse or leak what was held."""

    class Kind(models.TextChoices):
        POSTED = "posted", _("%(actor)s posted on your wall.")
        COMMENTED = "commented", _("%(actor)s commented on a post.")
        HELD = "held", _("Posts are waiting for your review.")
        PROBING = "probing", _("%(actor)s changed their profile after a block, so their next post was held.")
        BANNED = "banned", _("A blacklist rule banned %(actor)s from your wall.")
        APPEALED = "appealed", _("%(actor)s asks you to look at a blocked post again.")
        APPROVED = "approved", _("A post of yours is now published.")
        REJECTED = "rejected", _("A post of yours is not being shown.")
        CONSENT = "consent", _("%(actor)s would like to post a picture that you protect.")
        PORTRAIT = "portrait", _("Your new profile photo was not accepted.")

    PAGES = {
        "held": "walls:review",
        "banned": "blacklist:bans",
        "consent": "pictures:mine",
        "portrait": "pictures:mine",
    }

    member = models.ForeignKey(Member, models.CASCADE, related_name="notifications", db_index=False)
    kind = models.CharField(max_length=10, choices=Kind)
    actor = models.ForeignKey(Member, models.CASCADE, null=True, blank=True, related_name="+")
    post = models.ForeignKey(Post, models.CASCADE, null=True, blank=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    is_read = models.BooleanField(default=False)

    class Meta:
        indexes = [
            models.Index(fields=["member", "id"], name="notification_by_member"),
            models.Index(fields=["member"], condition=Q(is_read=False), name="notification_unread"),
        ]
        constraints = [
            # A pile-on makes one notification, not a hundred.
            models.UniqueConstraint(fields=["member"], condition=Q(kind="held", is_read=False), name="one_held_notice")
        ]

    def __str__(self) -> str:
        return self.get_kind_display() % {"actor": self.actor}

    def get_absolute_url(self) -> str:
        return reverse("walls:post", args=[self.post_id]) if self.post_id else reverse(self.PAGES[self.kind])
