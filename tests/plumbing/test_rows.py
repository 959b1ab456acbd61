from datetime import date, timedelta

from django.utils import timezone

from people.models import Member, Token
from plumbing.rows import exists, insert, select, select_one


def values_of(row):
    return [(value := getattr(row, field.attname), type(value)) for field in row._meta.concrete_fields]


def test_a_row_goes_in_and_comes_out_as_with_the_orm(db):
    member = insert(Member(username="o'hara", born=date(2012, 5, 1), visibility={"age": "100%s"}, verified=True))
    read = select_one(Member, "WHERE username = %s", ["o'hara"])
    assert values_of(read) == values_of(Member.objects.get(pk=member.pk))
    assert (read.born, read.visibility, read.date_joined) == (member.born, member.visibility, member.date_joined)


def test_an_inserted_row_can_be_saved_again(owner):
    token = insert(Token(member=owner, name="one", digest="a"))
    token.name = "two"
    token.save()
    assert [each.name for each in owner.tokens.all()] == ["two"]


def test_a_conflict_can_be_ignored(owner):
    insert(Token(member=owner, name="first", digest="a"))
    assert insert(Token(member=owner, name="second", digest="a"), ignore_conflicts=True).pk is None
    assert owner.tokens.get().name == "first"


def test_a_moment_compares_in_any_time_zone(owner):
    joined = owner.date_joined.astimezone(timezone.get_fixed_timezone(-300))
    assert select(Member, "WHERE date_joined = %s", [joined]) == [owner]
    assert not exists(Member, "WHERE date_joined > %s", [joined + timedelta(seconds=1)])
