"""What every app needs from the web layer: refusals, paging, rate limits, the task queue and child processes."""
