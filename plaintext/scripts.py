"""Character classes for the `regex` module. Each can stand by itself or, with `regex.V1`, inside another class."""

INVISIBLE = r"\p{Default_Ignorable_Code_Point}"

# Letters and marks of the scripts that put no spaces between words.
UNSPACED = (
    r"[\p{Han}\p{Hiragana}\p{Katakana}ー\p{Bopomofo}\p{Yi}\p{Tibetan}\p{Javanese}\p{Balinese}"
    r"\p{Line_Break=Complex_Context}]"
)
