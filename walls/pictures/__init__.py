"""Pictures on posts and profiles, and consent to post another member's."""
