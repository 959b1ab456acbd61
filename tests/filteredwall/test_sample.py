import re

import pytest
from django.core.management import CommandError, call_command

from blacklist.models import Ban, Cause
from people.models import Member
from walls.models import Post
from walls.moderation.models import Flag


def test_the_sample_community_shows_each_feature_at_work(db, workers, capsys):
    with workers():
        call_command("add_sample_community")
    owner = Member.objects.get(username="sample_owner")
    assert owner.check_password(re.search(r"sample_owner +(\S+)", capsys.readouterr().out)[1])
    assert all("(sample)" in member.display_name for member in Member.objects.all())
    assert set(owner.wall.posts.values_list("status", flat=True)) == {"published", "held", "blocked"}
    assert sorted(Post.objects.filter(pictures__isnull=False).values_list("status", flat=True)) == [
        "blocked",
        "published",
    ]
    assert Ban.objects.active().get(owner=owner, cause=Cause.CONDUCT).member.username == "sample_troll"
    assert Flag.objects.exists()
    assert Member.objects.get(standing="suspected").username == "sample_scammer"
    with pytest.raises(CommandError):
        call_command("add_sample_community")
