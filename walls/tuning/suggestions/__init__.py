"""Changes that would have spared an owner their own corrections: approvals, rejections and bans."""
