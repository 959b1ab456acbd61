from typing import Any

from botocore.config import Config
from storages.backends.s3 import S3Storage


class BucketStorage(S3Storage):
    """S3 storage that gives up in seconds. By default a bucket that hangs would hold a request for five minutes."""

    def get_default_settings(self) -> dict[str, Any]:
        config = Config(connect_timeout=3, read_timeout=10, retries={"mode": "standard", "total_max_attempts": 2})
        return {**super().get_default_settings(), "client_config": config}
