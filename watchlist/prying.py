"""Whether a text asks for bank or family details. English only; one sign among several, never a verdict."""

import re

ASKS = re.compile(
    r"\b(?:send|give|tell|share|confirm|verify|enter|provide|update|need|text|dm|message|what|whats|which|where)\b"
    r"[^.!?\n]{0,60}?\b(?:your|ur)\b(?:\W+\w+){0,2}?\W+"
    r"(?:bank(?:ing)?|(?:credit|debit) card|card (?:number|details)|account (?:number|details)|sort code|iban|cvv|cvc"
    r"|routing number|pin|password|passcode|log-?in|(?:security|verification|one-time) code|social security|ssn"
    r"|maiden name|home address|date of birth|first pet"
    r"|(?:mother|mum|mom|father|dad|parent|kid|child|children|son|daughter)\W?s?\W? (?:\w+ )?"
    r"(?:names?|address|school|number|birthday|work))\b"
    r"|\b(?:are|when are|is|when is) (?:your|ur) (?:parents|mum|mom|dad) (?:at )?(?:home|away|out)\b"
    r"|\bare (?:you|u) (?:at )?home alone\b"
)


def pries(text: str) -> bool:
    text = text.lower()
    return ("ur " in text or "alone" in text) and bool(ASKS.search(text))
