"""The indexed look-up of pictures that are copies of one another."""

from django.db.models import Count

from ocr.fingerprint import keys, same_picture
from walls.pictures.models import Claim, Fingerprint, FingerprintKey, Picture

# The candidates that share the most keys come first, and a true copy shares most of them.
CANDIDATES = 200


def remember(value: bytes, *, picture: Picture | None = None, claim: Claim | None = None) -> None:
    fingerprint = Fingerprint.objects.create(value=value, picture=picture, claim=claim)
    FingerprintKey.objects.bulk_create(
        FingerprintKey(fingerprint=fingerprint, key=key, is_claim=claim is not None) for key in keys(value)
    )


def claims_to(value: bytes) -> list[Claim]:
    """The claims in force to this picture, oldest first."""
    found = Claim.objects.filter(fingerprint__in=_copies(value, is_claim=True), is_disputed=False)
    return list(found.order_by("pk"))


def first_posted(value: bytes) -> Picture | None:
    return Picture.objects.filter(fingerprint__in=_copies(value, is_claim=False)).select_related("post").first()


def _copies(value: bytes, *, is_claim: bool) -> list[int]:
    sharing = FingerprintKey.objects.filter(key__in=keys(value), is_claim=is_claim).values("fingerprint")
    likeliest = sharing.annotate(shared=Count("pk")).order_by("-shared", "fingerprint")[:CANDIDATES]
    candidates = Fingerprint.objects.filter(pk__in=[row["fingerprint"] for row in likeliest])
    return [candidate.pk for candidate in candidates if same_picture(value, bytes(candidate.value))]
