"""What a worker does with each picture of a post."""

from django.db import transaction

from ocr.fingerprint import fingerprint
from walls.models import Post
from walls.pictures import consent, lookalikes
from walls.pictures.models import Picture
from walls.revisions import lock_post


def read_pictures(post: Post) -> None:
    """Each picture is stored as it is done, so that a second attempt goes on from there."""
    from ocr.service import read_image  # The engines are large, and web processes never need them.

    for picture in post.pictures.filter(is_read=False):
        data = picture.contents()
        reading, value = read_image(data), fingerprint(data)
        with transaction.atomic():
            unread = lock_post(post.pk) and Picture.objects.filter(pk=picture.pk, is_read=False)
            tags = sorted({*picture.tags, *reading.tags})
            if unread and unread.update(is_read=True, text=reading.text, tags=tags, problem=reading.problem):
                lookalikes.remember(value, picture=picture)
                consent.ask_for(picture, value)
