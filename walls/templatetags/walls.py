from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Any
from uuid import uuid4

from django import template
from django.db.models import QuerySet
from django.template import RequestContext
from django.template.defaultfilters import date
from django.utils import timezone
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from classifier.classes import CLASSES
from classifier.service import ModelError, explain
from people.models import Member
from plaintext.marks import links
from walls.models import Post, Revision, Status
from walls.reasons import reason_for_author, reasons_for_owner

MOST_COUNTED = 99

register = template.Library()
register.filter(reasons_for_owner)
register.filter(reason_for_author)


@register.simple_tag
def waiting_for(member: Member) -> dict[str, int | str]:
    return {
        "held": _badge(Revision.objects.filter(wall_id=member.pk).awaiting_owner()),
        "unread": _badge(member.notifications.filter(is_read=False)),
    }


@register.simple_tag
def form_key() -> str:
    """Sent with a form, so that sending it twice makes one post."""
    return uuid4().hex


@register.inclusion_tag("walls/_post.html", takes_context=True)
def show_post(context: RequestContext, post: Post, *, name_wall: bool = False) -> dict[str, Any]:
    viewer = context.request.user
    is_author, is_owner = viewer.pk == post.author_id, viewer.pk == post.wall_id
    edit = post.edit
    return {
        "post": post,
        "edit": edit if edit and (is_author or (is_owner and edit.status != Status.CHECKING)) else None,
        "is_author": is_author,
        "is_owner": is_owner,
        "name_wall": name_wall and post.wall_id != post.author_id,
        "here": context.get("here") or context.request.get_full_path(),
    }


@register.filter
def linked(text: str) -> SafeString:
    """Text with its links made clickable. A link shows where it really leads, whatever disguise it was typed in."""
    anchor = '<a href="{}" rel="nofollow noopener noreferrer ugc" target="_blank" dir="ltr">{}</a>'
    return _spliced(
        text,
        ((link.start, link.end, format_html(anchor, link.url, link.url.partition("://")[2])) for link in links(text)),
    )


@register.simple_tag
def marked(text: str, class_name: str, context: str = "") -> SafeString:
    """Text with the words that drove a membership marked. It runs the model, so it belongs on no list page."""
    try:
        marks = explain(text, class_name, context) if class_name else []
    except ModelError:
        marks = []
    spans = sorted((mark.start, mark.end) for mark in marks)
    return _spliced(text, ((start, end, format_html("<mark>{}</mark>", text[start:end])) for start, end in spans))


@register.filter
def scores(revision: Revision) -> list[tuple[str, float]]:
    """The classes that the post belongs to at all, highest first."""
    found = [(name, revision.memberships.get(name, 0)) for name in CLASSES]
    return sorted((score for score in found if score[1] >= 0.05), key=lambda score: -score[1])


@register.filter
def when(moment: datetime) -> SafeString:
    age, local = timezone.now() - moment, timezone.localtime(moment)
    if age < timedelta(minutes=1):
        short = _("just now")
    elif age < timedelta(hours=1):
        short = _("%d min ago") % (age.seconds // 60)
    else:
        short = date(local, "j M, H:i" if age < timedelta(days=300) else "j M Y")
    return format_html(
        '<time datetime="{}" title="{}">{}</time>', local.isoformat(), date(local, "j F Y, H:i T"), short
    )


def _badge(rows: QuerySet[Any]) -> int | str:
    count = rows.values("pk")[: MOST_COUNTED + 1].count()
    return count if count <= MOST_COUNTED else f"{MOST_COUNTED}+"


def _spliced(text: str, replacements: Iterable[tuple[int, int, str]]) -> SafeString:
    parts, done = [], 0
    for start, end, html in replacements:
        if start >= done:
            parts += [escape(text[done:start]), html]
            done = end
    return mark_safe("".join([*parts, escape(text[done:])]))
