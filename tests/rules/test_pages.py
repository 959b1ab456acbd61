from datetime import UTC, datetime

import pytest
from django.urls import reverse
from hypothesis import given, settings
from hypothesis import strategies as st

from rules.content import Content, parse_tree
from rules.forms import ContentField
from rules.models import Rule
from tests.cast import new_member
from tests.people.creators.browserless import submitted
from tests.rules.written import at_least, give_rule

LEAVES = [at_least("sex", 0.8, 0.05), at_least("hate", 0.125), {"has": "image"}, {"tag": "a"}, {"domain": "a.example"}]
TREES = st.recursive(
    st.sampled_from(LEAVES),
    lambda trees: st.one_of(
        st.fixed_dictionaries({"not": trees}),
        *(st.fixed_dictionaries({key: st.lists(trees, min_size=1, max_size=3)}) for key in ("all", "any")),
    ),
    max_leaves=8,
)
POSTS = [
    Content({"sex": sex, "hate": hate}, image, domains, tags)
    for sex in (0, 0.77, 0.8)
    for hate in (0.124, 0.125)
    for image in (False, True)
    for domains in (set(), {"a.example"})
    for tags in (set(), {"a"})
]


def send(client, url, changes=None):
    return client.post(url, submitted(client.get(url).text, changes))


@settings(max_examples=40)
@given(TREES)
def test_the_builder_keeps_the_meaning_of_any_tree(tree):
    field = ContentField()
    sent = field.widget.value_from_datadict(submitted(field.widget.render("content", tree)), {}, "content")
    before, after = parse_tree(tree), parse_tree(field.clean(sent))
    assert [after.answer(post) for post in POSTS] == [before.answer(post) for post in POSTS]


def test_a_rule_is_built_without_scripts_and_expires_in_the_owners_zone(signed_in):
    owner = new_member("owner", time_zone="Asia/Tokyo")
    typed = {"content-min": "60", "content-tolerance": "10", "action": "block", "expires_at": "2099-01-01T09:00"}
    assert send(signed_in(owner), reverse("rules:new"), typed).status_code == 302
    rule = owner.rules.latest("pk")
    assert (rule.content, rule.creators) == (at_least("offensive", 0.6, 0.1), {})
    assert rule.expires_at == datetime(2099, 1, 1, tzinfo=UTC)


def test_saving_an_untouched_rule_changes_nothing(signed_in, owner):
    before = [(rule.spec.as_json(), rule.origin) for rule in owner.rules.order_by("pk")]
    for rule in owner.rules.all():
        assert send(signed_in(owner), reverse("rules:edit", args=[rule.pk])).status_code == 302
    assert [(rule.spec.as_json(), rule.origin) for rule in owner.rules.order_by("pk")] == before


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"content-text": "two words"}, "A tag is one word"),
        ({"expires_at": "2020-01-01T09:00"}, "already passed"),
        ({"creators-members": "ghost"}, "no member called"),
    ],
)
def test_a_refused_form_keeps_what_was_typed(signed_in, owner, typed, cause):
    rule = give_rule(owner, content={"tag": "spoiler"})
    page = send(signed_in(owner), reverse("rules:edit", args=[rule.pk]), typed).text
    assert cause in page
    assert {name: submitted(page).getlist(name)[0] for name in typed} == typed


@pytest.mark.parametrize(
    ("kinds", "cause"), [(["all", *["image"] * 65], "at most 64"), ([*["not-all"] * 30, "image"], "at most 8 deep")]
)
def test_the_builder_has_the_same_limits(signed_in, owner, kinds, cause):
    assert cause in signed_in(owner).post(reverse("rules:new"), {"content-kind": kinds, "action": "block"}).text


def test_a_pasted_link_becomes_its_domain(signed_in, owner):
    rule = give_rule(owner, content={"domain": "a.example"})
    send(signed_in(owner), reverse("rules:edit", args=[rule.pk]), {"content-text": "https://www.Shop.example/sale?x=1"})
    assert owner.rules.latest("pk").content == {"domain": "shop.example"}


def test_pausing_resuming_and_deleting(signed_in, owner, stranger):
    rule, client = give_rule(owner), signed_in(owner)
    pause, delete = reverse("rules:pause", args=[rule.pk]), reverse("rules:delete", args=[rule.pk])
    assert [signed_in(stranger).post(url).status_code for url in (pause, delete)] == [404, 404]
    assert "Resume" in client.post(pause, {"paused": ""}, follow=True).text
    assert "Resume" not in client.post(pause, {"resumed": ""}, follow=True).text
    assert "Block every post" not in client.post(delete, follow=True).text


def test_the_list_costs_the_same_however_long(signed_in, owner, django_assert_max_num_queries):
    Rule.objects.bulk_create(Rule(owner=owner, action="block", name="<b>Mine</b>") for _ in range(50))
    client = signed_in(owner)
    with django_assert_max_num_queries(7):
        page = client.get(reverse("rules:list")).text
    assert page.count("&lt;b&gt;Mine") == 50
    assert "Balanced (in use)" in page


def test_a_preset_says_what_it_replaces_before_it_does(signed_in, owner):
    give_rule(owner, content={"has": "link"})
    client, url = signed_in(owner), reverse("rules:preset", args=["strict"])
    replaced, kept = client.get(url).text.split("What they replace")[1].split("Your own rules stay")
    assert "look violent (80% or more" in replaced
    assert "have a link" in kept
    assert "Strict (in use)" in client.post(url, follow=True).text


def test_admins_write_site_rules_with_the_same_form_and_never_see_an_owners(signed_in, owner, moderator):
    client = signed_in(new_member("admin", is_staff=True, is_superuser=True))
    add = reverse("admin:rules_siterule_add")
    assert send(client, add, {"action": "flag", "creators-members": "owner"}).status_code == 302
    rule = Rule.objects.latest("pk")
    assert (rule.owner, rule.sentence) == (None, "Flag every post from owner.")
    assert send(client, reverse("admin:rules_siterule_change", args=[rule.pk]), {"paused": "on"}).status_code == 302
    assert Rule.objects.get(pk=rule.pk).spec == rule.spec.changed(paused=True)
    assert "hold from" not in client.get(reverse("admin:rules_siterule_changelist")).text
    assert signed_in(moderator).get(add).status_code == 403
