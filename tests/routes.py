"""Who gets past the door of each route. A new route needs a line here.

A line is a method, an address with ids from tests/world.py, and optionally a body.
"""

ROLES = ("visitor", "stranger", "friend", "author", "owner", "moderator")
EVERYONE = frozenset(ROLES)
MEMBERS = EVERYONE - {"visitor"}
FRIENDS = frozenset({"friend", "author", "owner"})
AUTHOR = frozenset({"author"})
OWNER = frozenset({"owner"})
MODERATOR = frozenset({"moderator"})
NOBODY = frozenset()

DOORS = {
    EVERYONE: """
        GET /healthz
        GET /privacy
        GET /api/v1/docs
        GET /api/v1/openapi.json
        GET /accounts/signup/
        GET /accounts/password/reset/
        GET /accounts/password/reset/done/
        GET /accounts/inactive/
    """,
    MEMBERS: """
        GET /
        GET /welcome
        GET /alerts
        GET /@owner
        GET /@owner/photo
        GET /posts/{published}
        GET /posts/{published}/card
        GET /pictures/{picture}
        GET /pictures/{picture}/thumbnail
        GET /review
        GET /review?status=blocked
        POST /review/reject-all {"up_to": 0}
        GET /people
        GET /people/search
        GET /people/search?q=own
        GET /people/with/banned
        POST /people/with/banned/relate {"type": "friend"}
        GET /people/groups
        GET /settings
        POST /settings/shield
        GET /settings/profile
        GET /settings/tokens
        GET /settings/account
        POST /settings/account/export
        POST /settings/account/delete
        GET /settings/pictures
        POST /settings/pictures/photo
        POST /settings/pictures/protected
        GET /settings/verification
        POST /settings/verification/phone
        POST /settings/verification/phone/confirm
        POST /settings/verification/phone/remove
        POST /settings/verification/photo
        POST /settings/verification/photo/withdraw
        POST /settings/verification/history
        GET /settings/rules
        GET /settings/rules/new
        POST /settings/rules/new/try
        POST /settings/rules/sentence
        GET /settings/rules/presets/strict
        GET /settings/rules/test
        GET /settings/rules/runs
        GET /settings/assistant
        POST /settings/assistant/messages
        POST /settings/assistant/result
        GET /settings/words
        POST /settings/words/delete-category
        GET /settings/words/allowed
        GET /settings/words/try
        GET /settings/words/import
        GET /settings/words/export
        GET /settings/bans
        GET /settings/bans/history
        GET /settings/bans/import
        GET /settings/bans/export
        POST /settings/bans/lift/author
        GET /settings/blacklist-rules
        GET /settings/blacklist-rules/new
        POST /settings/blacklist-rules/read-back
        GET /settings/suggestions
        GET /settings/dashboard
        GET /settings/transfer
        GET /settings/transfer/export
        GET /accounts/email/
        GET /accounts/password/change/
        GET /accounts/reauthenticate/

        POST /api/v1/classify {"text": "hello"}
        GET /api/v1/walls/owner/posts
        GET /api/v1/posts/{published}
        GET /api/v1/posts/{published}/comments
        POST /api/v1/posts/{published}/reports {"concern": "spam"}
        GET /api/v1/members?q=own
        GET /api/v1/members/owner
        GET /api/v1/members/banned/suggested-trust
        GET /api/v1/presets
        PUT /api/v1/me/preset
        DELETE /api/v1/me
        GET /api/v1/me/export
        GET /api/v1/me/feed
        GET /api/v1/me/notifications
        POST /api/v1/me/notifications/read
        GET /api/v1/me/wall
        PATCH /api/v1/me/wall
        PUT /api/v1/me/wall/shield
        GET /api/v1/me/profile
        PATCH /api/v1/me/profile
        GET /api/v1/me/relationships
        PUT /api/v1/me/relationships/banned/friend
        GET /api/v1/me/requests
        GET /api/v1/me/groups
        POST /api/v1/me/groups
        GET /api/v1/me/verification
        POST /api/v1/me/verification/photo
        DELETE /api/v1/me/verification/photo
        PUT /api/v1/me/phone
        POST /api/v1/me/phone/confirm
        DELETE /api/v1/me/phone
        GET /api/v1/me/history
        POST /api/v1/me/history
        POST /api/v1/me/photo
        DELETE /api/v1/me/photo
        GET /api/v1/me/protected-pictures
        POST /api/v1/me/protected-pictures
        GET /api/v1/me/consent-requests
        GET /api/v1/me/rules
        POST /api/v1/me/rules
        POST /api/v1/me/rules/test
        POST /api/v1/me/rules/try {"action": "block"}
        GET /api/v1/me/rules/runs
        POST /api/v1/me/rules/runs
        POST /api/v1/me/assistant/next
        POST /api/v1/me/assistant/save
        GET /api/v1/me/suggestions
        DELETE /api/v1/me/suggestions/never-made
        POST /api/v1/me/suggestions/never-made/accept
        GET /api/v1/me/dashboard
        GET /api/v1/me/word-filters
        POST /api/v1/me/word-filters
        POST /api/v1/me/word-filters/import
        GET /api/v1/me/word-filters/export
        GET /api/v1/me/allowed-words
        POST /api/v1/me/allowed-words
        GET /api/v1/me/bans
        POST /api/v1/me/bans
        GET /api/v1/me/ban-history
        POST /api/v1/me/ban-imports
        GET /api/v1/me/blacklist-rules
        POST /api/v1/me/blacklist-rules
        GET /api/v1/me/settings
        PUT /api/v1/me/settings
    """,
    FRIENDS: """
        POST /@owner/posts {"text": "hello"}
        POST /posts/{published}/comments {"text": "hello"}
        POST /api/v1/walls/owner/posts {"text": "hello"}
        POST /api/v1/posts/{published}/comments {"text": "hello"}
    """,
    FRIENDS - OWNER: """
        POST /people/with/owner/unrelate {"type": "friend"}
        DELETE /api/v1/me/relationships/owner/friend
    """,
    AUTHOR | OWNER: """
        GET /posts/{held}
        GET /posts/{held}/card
        GET /posts/{blocked}
        GET /posts/{held}/report
        GET /pictures/{held_picture}
        GET /pictures/{held_picture}/thumbnail
        POST /posts/{published}/delete
        GET /api/v1/posts/{held}
        GET /api/v1/posts/{held}/comments
        DELETE /api/v1/posts/{published}
    """,
    AUTHOR: """
        GET /posts/{published}/edit
        POST /posts/{published}/edit {"text": "hello"}
        GET /posts/{blocked}/appeal
        PATCH /api/v1/posts/{published} {"text": "hello"}
        POST /api/v1/posts/{blocked}/appeals
    """,
    OWNER: """
        POST /posts/{held}/review {"decision": "approve"}
        POST /posts/{published}/review {"decision": "ban"}
        GET /posts/{held}/marked/{revision}
        GET /people/groups/{group}
        POST /people/groups/{group}/delete
        POST /people/groups/{group}/remove/author
        POST /settings/tokens/{token}/revoke
        GET /settings/pictures/protected/{claim}
        POST /settings/pictures/protected/{claim}/withdraw
        POST /settings/pictures/requests/{consent}
        POST /settings/verification/history/{entry}/remove
        GET /settings/rules/{rule}
        POST /settings/rules/{rule}/try
        POST /settings/rules/{rule}/pause
        POST /settings/rules/{rule}/delete
        POST /settings/rules/runs/{run}/undo
        POST /settings/words/{word}/delete
        POST /settings/words/allowed/{allowed}/delete
        GET /settings/blacklist-rules/{blacklist_rule}
        POST /settings/blacklist-rules/{blacklist_rule}/delete

        GET /api/v1/walls/owner/posts?status=held
        GET /api/v1/walls/owner/posts?status=blocked
        GET /api/v1/posts/{published}/comments?status=held
        POST /api/v1/posts/{held}/review {"decision": "approve"}
        DELETE /api/v1/me/groups/{group}
        PUT /api/v1/me/groups/{group}/members/banned
        DELETE /api/v1/me/groups/{group}/members/author
        DELETE /api/v1/me/history/{entry}
        DELETE /api/v1/me/protected-pictures/{claim}
        PUT /api/v1/me/consent-requests/{consent} {"allow": true}
        GET /api/v1/me/rules/{rule}
        PATCH /api/v1/me/rules/{rule} {"paused": true}
        DELETE /api/v1/me/rules/{rule}
        GET /api/v1/me/rules/runs/{run}
        POST /api/v1/me/rules/runs/{run}/undo
        DELETE /api/v1/me/word-filters/{word}
        DELETE /api/v1/me/allowed-words/{allowed}
        DELETE /api/v1/me/bans/banned
        GET /api/v1/me/blacklist-rules/{blacklist_rule}
        PUT /api/v1/me/blacklist-rules/{blacklist_rule} {"creators": {"members": ["banned"]}}
        DELETE /api/v1/me/blacklist-rules/{blacklist_rule}
    """,
    MODERATOR: """
        GET /admin/
        GET /admin/moderation/flag/
        GET /admin/moderation/flag/next/
        GET /admin/moderation/flag/{flag}/change/
        GET /admin/moderation/act/
        GET /admin/blacklist/ban/
        GET /admin/blacklist/ban/add/
        GET /admin/blacklist/blacklistrule/
        GET /admin/watchlist/watchedmember/
        GET /admin/watchlist/duplicate/
        GET /admin/people/member/
        GET /admin/validation/note/
        GET /admin/validation/photocheck/
    """,
    NOBODY: """
        GET /metrics
        GET /api/v1/
        GET /admin/moderation/refit/
        GET /admin/moderation/moderator/
        GET /admin/pictures/claim/
        GET /admin/walls/wall/
        GET /admin/rules/siterule/
        GET /admin/rules/siterule/add/
        GET /admin/blacklist/blacklistrule/add/
        GET /admin/validation/institution/
        GET /admin/validation/institution/import/
        GET /admin/auth/group/
        GET /admin/account/emailaddress/
    """,
}


def doors(world):
    """Each line as (method, address, body, the roles that are let in)."""
    for roles, lines in DOORS.items():
        for line in filter(str.strip, lines.splitlines()):
            method, address, *body = line.split(maxsplit=2)
            yield method, address.format_map(vars(world)), body[0] if body else "{}", roles
