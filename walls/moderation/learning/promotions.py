"""Which model is live. Only an admin changes that."""

from django.db import transaction
from django.utils.translation import gettext as _

from classifier import versions
from people.models import Member
from plumbing.refusals import Conflict
from walls.moderation.learning.following import use
from walls.moderation.models import Act, Action, LiveModel, Refit
from walls.moderation.moderators import require_admin


def promoted() -> list[str]:
    """The names of the live model and of those that it can be rolled back to, the live one last."""
    site = LiveModel.objects.first()
    return list(site.promoted) if site else [versions.live_name()]


def can_promote(refit: Refit, live: str) -> bool:
    """Its comparison says something only while its rival is live."""
    return refit.state == Refit.State.READY and refit.rival == live != refit.version


@transaction.atomic
def promote(*, admin: Member, refit_id: int, why: str) -> None:
    """Raises ModelError, and changes nothing, if the candidate does not load."""
    require_admin(admin)
    site = locked_site()
    refit = Refit.objects.filter(pk=refit_id).first()
    if refit is None or not can_promote(refit, site.promoted[-1]):
        raise Conflict(_("That candidate is out of date, so nothing was done."))
    site.promoted.append(refit.version)
    _switch(site, Act(by=admin, action=Action.PROMOTE, why=why, detail=f"{refit.rival} → {refit.version}"))


@transaction.atomic
def roll_back(*, admin: Member, live: str, why: str) -> None:
    """Undo the last promotion. `live` is the model that the admin saw, so that a double click undoes only one."""
    require_admin(admin)
    site = locked_site()
    if len(site.promoted) < 2 or site.promoted.pop() != live:
        raise Conflict(_("That model is no longer live, so nothing was done."))
    _switch(site, Act(by=admin, action=Action.ROLL_BACK, why=why, detail=f"{live} → {site.promoted[-1]}"))


def locked_site() -> LiveModel:
    return LiveModel.objects.select_for_update().get_or_create(pk=1, defaults={"promoted": promoted})[0]


def _switch(site: LiveModel, act: Act) -> None:
    site.save()
    act.save()
    use(site.promoted[-1])
