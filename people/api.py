"""Profiles, search, relationships and groups. No route answers with a trust that another member has set."""

from datetime import date
from typing import Annotated, Any

from django.db.models import QuerySet
from ninja import Field, Query, Router, Schema, Status
from ninja.pagination import paginate

from people import groups, profiles, relationships, search
from people.access import member_named, members_named, own_group
from people.attributes import Value, visible_attributes
from people.models import Group, Member, Relationship, RelationshipType, Visibility
from people.requests import MemberRequest
from people.suggested_trust import suggested_trust
from plumbing.schemas import Body

router = Router(tags=["people"])


class ProfileChanges(Body):
    display_name: str | None = None
    time_zone: str | None = None
    born: date | None = None
    gender: str | None = None
    city: str | None = None
    region: str | None = None
    country: str | None = None
    religion: str | None = None
    political_view: str | None = None
    school: str | None = None
    employer: str | None = None
    visibility: dict[str, Visibility] = Field(
        {}, fail_fast=True, description="Who sees each attribute. That of `born` is `age`."
    )


class OwnProfile(ProfileChanges):
    name: str
    verified: bool


class MemberOut(Schema):
    id: int
    name: str = Field(alias="username")
    display_name: str
    verified: bool
    attributes: dict[str, Value]

    @staticmethod
    def resolve_attributes(member: Member, context: dict[str, Any]) -> dict[str, Value]:
        friends = getattr(member, "is_friend", None)
        return visible_attributes(member=member, viewer=context["request"].user, friends=friends)


class TrustIn(Body):
    trust: float | None = Field(None, ge=0, le=1, strict=True, description="Left out, it stays as it is: 0.5 at first.")


class SuggestedTrust(Schema):
    suggested_trust: float


class RelationshipOut(Schema):
    id: int
    member: str = Field(alias="target.username")
    type: RelationshipType
    trust: float
    rated: bool
    agreed: bool


class RequestOut(Schema):
    id: int
    member: str = Field(alias="source.username")
    type: RelationshipType


class GroupIn(Body):
    name: str
    members: list[str] = Field([], max_length=500)


class GroupOut(Schema):
    id: int
    name: str
    members: list[str]

    @staticmethod
    def resolve_members(group: Group) -> list[str]:
        return [member.username for member in group.members.all()]


@router.get("/me/profile", response=OwnProfile)
def get_profile(request: MemberRequest) -> dict[str, Any]:
    return profiles.own_profile(request.user)


@router.patch("/me/profile", response=OwnProfile)
def update_profile(request: MemberRequest, body: ProfileChanges) -> dict[str, Any]:
    details = body.model_dump(exclude_unset=True, exclude={"visibility"})
    profiles.update_profile(member=request.user, details=details, visibility=body.visibility)
    return profiles.own_profile(request.user)


@router.get("/members", response=list[MemberOut])
@paginate
def search_members(
    request: MemberRequest, q: Annotated[str, Query(max_length=search.MAX_QUERY)] = ""
) -> QuerySet[Member]:
    return search.search_members(viewer=request.user, query=q)


@router.get("/members/{name}", response=MemberOut)
def get_member(request: MemberRequest, name: str) -> Member:
    return member_named(name)


@router.get("/members/{name}/suggested-trust", response=SuggestedTrust)
def get_suggested_trust(request: MemberRequest, name: str) -> dict[str, float]:
    """A suggestion only: nothing changes until you set a trust."""
    return {"suggested_trust": suggested_trust(owner=request.user, member=member_named(name))}


@router.get("/me/relationships", response=list[RelationshipOut])
@paginate
def list_relationships(request: MemberRequest) -> QuerySet[Relationship]:
    """Your relationships, and your requests that are not yet agreed."""
    return relationships.relationships_of(request.user)


@router.get("/me/requests", response=list[RequestOut])
@paginate
def list_requests(request: MemberRequest) -> QuerySet[Relationship]:
    """The requests that wait for your answer."""
    return relationships.requests_to(request.user)


@router.put("/me/relationships/{name}/{type}", response=RelationshipOut)
def relate(request: MemberRequest, name: str, type: RelationshipType, body: TrustIn = TrustIn()) -> Relationship:  # noqa: B008
    """Ask, accept, or change your trust."""
    return relationships.relate(member=request.user, other=member_named(name), type=type, trust=body.trust)


@router.delete("/me/relationships/{name}/{type}", response={204: None})
def unrelate(request: MemberRequest, name: str, type: RelationshipType) -> Status[None]:
    """End, withdraw or decline."""
    relationships.unrelate(member=request.user, other=member_named(name), type=type)
    return Status(204, None)


@router.get("/me/groups", response=list[GroupOut])
@paginate
def list_groups(request: MemberRequest) -> QuerySet[Group]:
    return groups.groups_of(request.user)


@router.post("/me/groups", response={201: GroupOut})
def create_group(request: MemberRequest, body: GroupIn) -> Status[Group]:
    return Status(201, groups.create_group(owner=request.user, name=body.name, members=members_named(body.members)))


@router.delete("/me/groups/{group_id}", response={204: None})
def delete_group(request: MemberRequest, group_id: int) -> Status[None]:
    own_group(request.user, group_id).delete()
    return Status(204, None)


@router.put("/me/groups/{group_id}/members/{name}", response=GroupOut)
def add_to_group(request: MemberRequest, group_id: int, name: str) -> Group:
    group = own_group(request.user, group_id)
    group.members.add(member_named(name))
    return group


@router.delete("/me/groups/{group_id}/members/{name}", response={204: None})
def remove_from_group(request: MemberRequest, group_id: int, name: str) -> Status[None]:
    own_group(request.user, group_id).members.remove(member_named(name))
    return Status(204, None)
