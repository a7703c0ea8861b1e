"""Users' text, made safe to show."""


def harmless(text: str) -> str:
    """With a space for each control code, which a terminal would obey and a file may not hold."""
    return "".join(letter if letter.isprintable() else " " for letter in text)
