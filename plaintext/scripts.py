"""Pieces of pattern for the `regex` module. With `regex.V1`, a class can stand inside another."""

INVISIBLE = r"\p{Default_Ignorable_Code_Point}"

# More marks than any letter needs. Unicode normalisation is quadratic in these, so drop them first.
PILED_MARKS = r"(?<=\p{M}{8})\p{M}+"

# Letters and marks of the scripts that put no spaces between words.
UNSPACED = (
    r"[\p{Han}\p{Hiragana}\p{Katakana}ー\p{Bopomofo}\p{Yi}\p{Tibetan}\p{Javanese}\p{Balinese}"
    r"\p{Line_Break=Complex_Context}]"
)
