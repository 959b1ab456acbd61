"""A blacklist rule, read back in plain English."""

from datetime import timedelta

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from blacklist.spec import AbusivePosts, BlacklistRuleSpec, BlockedShare, Scope, TimesBanned
from people.creators.sentences import describe, percent
from plumbing.durations import in_words


def describe_rule(spec: BlacklistRuleSpec, *, site: bool = False) -> str:
    words = {
        "who": describe(spec.creators, site=site) if spec.creators else _("anyone"),
        "place": _("the site") if site else _("my wall"),
        "length": describe_length(spec.duration),
        "conduct": _(" and ").join(_conduct(part) for part in spec.conduct),
    }
    if not spec.conduct:
        return _("Keep %(who)s off %(place)s, for as long as that describes them.") % words
    return _("Ban %(who)s from %(place)s %(length)s when %(conduct)s.") % words


def describe_length(duration: timedelta | None) -> str:
    return _("for %(time)s") % {"time": in_words(duration)} if duration else _("for good")


def _conduct(part: BlockedShare | TimesBanned | AbusivePosts) -> str:
    words: dict[str, object] = {"min": part.min, "window": _window(part.window)}
    match part:
        case BlockedShare():
            words |= {"percent": percent(part.min), "where": _where(part.scope), "posts": part.min_attempts}
            sentence = _("%(percent)s or more of their posts %(where)s in the last %(window)s were blocked")
            if part.min_attempts > 1:
                sentence += _(" (out of at least %(posts)d)")
        case TimesBanned():
            words |= {"where": _where(part.scope)}
            sentence = ngettext(
                "they were banned %(where)s in the last %(window)s",
                "they were banned %(min)d or more times %(where)s in the last %(window)s",
                part.min,
            )
        case AbusivePosts():
            sentence = ngettext(
                "they wrote an abusive post in the last %(window)s",
                "they wrote %(min)d or more abusive posts in the last %(window)s",
                part.min,
            )
    return sentence % words


def _where(scope: Scope) -> str:
    return _("here") if scope == "wall" else _("across the site")


def _window(window: timedelta) -> str:
    return {timedelta(hours=1): _("hour"), timedelta(days=1): _("day")}.get(window) or in_words(window)
