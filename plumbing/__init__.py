"""What every app needs from the web layer: refusals, paging, rate limits and the task queue."""
