"""Printing on a stream that lacks Greek letters and signs, such as a pipe on Windows.

An object cannot know where its text will go, so the text stays as it is. The standard streams are instead
taught to spell what they cannot encode, the first time that they may be given such a text.
"""

import codecs
import io
import re
import sys
import unicodedata
from contextlib import suppress

SPELL = "scienza"  # as in open(path, "w", encoding="cp1252", errors="scienza")

SIGNS = {
    "-": "−–—‐‑‒", "*": "·×⋅∙∗•", "/": "÷∕⁄", "~": "≈≃≅", "'": "‘’′", "''": "″", '"': "“”", "...": "…",
    "<=": "≤", ">=": "≥", "!=": "≠", "==": "≡", "+/-": "±", "-/+": "∓", "->": "→", "=>": "⇒", "||": "‖",
    "_bar": "\N{COMBINING MACRON}¯", "_hat": "\N{COMBINING CIRCUMFLEX ACCENT}",
}  # fmt: skip
SIGN_OF = {character: sign for sign, characters in SIGNS.items() for character in characters}
WORDS = {
    "∞": "infinity", "∫": "integral", "∮": "loop integral", "∑": "sum", "∂": "partial", "°": "deg",
    "∆": "Delta", "λ": "lambda", "Λ": "Lambda", "∧": "and", "∨": "or", "✓": "right", "✗": "wrong",
}  # fmt: skip
SUPERSCRIPTS = "⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵏᵀ"
RAISED = re.compile(f"[{SUPERSCRIPTS}]+")
LOWERED = re.compile("[₊₋₀-₉]+")
RADICAND = re.compile(r"(?:[0-9]+(?:\.[0-9]+)?|[^\W\d]\w*)(?!\w|\.[0-9])")


def printable(text: str) -> str:
    """The text, once the standard streams are able to print it. Those that already are stay untouched."""
    if text.isascii():
        return text
    for stream in (sys.stdout, sys.stderr):
        encoding = getattr(stream, "encoding", None)
        if isinstance(encoding, str) and not _encodes(text, encoding):
            text = _with_whole_exponents(text, encoding)
            if not _teach(stream):
                text = text.encode(encoding, SPELL).decode(encoding, "surrogateescape")
    return text


def prepare_streams() -> None:
    """Make the standard streams ready for text that will be printed without passing through `printable`."""
    printable("".join([*SIGN_OF, *WORDS]))


def _encodes(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding, "surrogateescape")
    except UnicodeEncodeError:
        return False
    except LookupError:  # a stream that is no real one may give any name
        pass
    return True


def _teach(stream: object) -> bool:
    """Have a stream spell what it cannot encode, and say whether it now does."""
    if getattr(stream, "errors", None) != SPELL and hasattr(stream, "reconfigure"):
        with suppress(io.UnsupportedOperation, ValueError):  # it is closed, or has been read from
            stream.reconfigure(errors=SPELL)
    return getattr(stream, "errors", None) == SPELL


def _with_whole_exponents(text: str, encoding: str) -> str:
    """cp1252 has ¹ but no ⁴: it would have written half of 10¹⁴ before it asked how to spell the rest."""

    def whole(run: re.Match[str]) -> str:
        if _encodes(run[0][0], encoding) and not _encodes(run[0], encoding):
            gap = " " if text[run.end() : run.end() + 1].isalnum() else ""
            return _script("^", run[0]) + gap
        return run[0]

    return RAISED.sub(whole, text)


def _script(mark: str, run: str) -> str:
    level = unicodedata.normalize("NFKC", run).replace("−", "-")
    return mark + (level if re.fullmatch(r"[-+]?([0-9]+|\w)", level) else f"({level})")


def _spell(error: UnicodeError) -> tuple[str | bytes, int]:
    """What to write for the character that a codec cannot encode, and where to go on."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, start = error.object, error.start
    if "\udc80" <= text[start] <= "\udcff":  # a byte of a file's name that was not text to begin with
        return text[start].encode("ascii", "surrogateescape"), start + 1
    if text[start] in SIGN_OF:
        return SIGN_OF[text[start]], start + 1
    spelling, end, is_word = _spelling(text, start)
    before, after = text[:start][-1:], text[end : end + 1]
    # πR must not become the one name piR. Of two words in a row, the first leaves the space.
    if is_word and (_is_script(before) or (before.isascii() and before.isalnum())):
        spelling = " " + spelling
    if is_word and not _is_script(after) and (after.isalnum() or after in (*WORDS, "√")):
        spelling += " "
    if spelling.startswith(("^", "_")) and after.isascii() and after.isalnum():
        spelling += " "
    return spelling, end


def _is_script(character: str) -> bool:
    return bool(RAISED.match(character) or LOWERED.match(character))


def _spelling(text: str, start: int) -> tuple[str, int, bool]:
    """The ASCII for what begins at `start`, where that ends, and whether it is a word of its own."""
    character = text[start]
    if run := LOWERED.match(text, start):
        return _script("_", run[0]), run.end(), False
    if run := RAISED.match(text, start):
        if written := text[len(text[:start].rstrip(SUPERSCRIPTS)) : start]:
            return f" (read {_script('^', written + run[0])})", run.end(), False
        return _script("^", run[0]), run.end(), False
    if character == "√":
        if (radicand := RADICAND.match(text, start + 1)) and not RAISED.search(radicand[0]):
            return f"sqrt({_in_ascii(radicand[0])})", radicand.end(), True
        return "sqrt", start + 1, True
    if character in WORDS:
        return WORDS[character], start + 1, True
    if greek := re.fullmatch(
        r"GREEK (SMALL|CAPITAL) LETTER (?:FINAL )?(\w+)", unicodedata.name(character, "")
    ):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title(), start + 1, True
    if (usual := unicodedata.normalize("NFKC", character)) != character:  # ℓ, ϑ, ½, a narrow space
        spelling = _in_ascii(usual)
        return spelling, start + 1, len(spelling) > 1
    bare = unicodedata.normalize("NFD", character)[0]
    if character.isalpha() and bare.isascii():  # à
        return bare, start + 1, False
    return character.encode("ascii", "namereplace").decode(), start + 1, False


def _in_ascii(text: str) -> str:
    return text.encode("ascii", SPELL).decode("ascii", "backslashreplace")


codecs.register_error(SPELL, _spell)
