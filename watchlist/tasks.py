from celery import shared_task


@shared_task
def review() -> None:
    from watchlist import periodic  # It brings in scikit-learn, which a web process never needs.

    periodic.review()
