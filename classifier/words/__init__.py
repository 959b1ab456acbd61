"""Reading words: characters, spelling, word lists, the obscenity score and the other document properties."""
