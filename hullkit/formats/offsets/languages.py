"""Headings in other languages, put into the English ones that the readers know."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from hullkit.formats.offsets.headings import corner_kinds, heading, is_known, title_group
from hullkit.formats.offsets.station_labels import look_numbered, station_label
from hullkit.formats.tables.cell_values import plain, quantity, unit_named
from hullkit.formats.tables.cells import Row, Sheet
from hullkit.notes import Note

# In lower case and without accents. Where one phrase holds another, the longer comes first.
_WORDS = {
    "depths below deck": r"tiefen? unter deck|dieptes? onder dek|profundidad(?:e|es)? (?:bajo|abaixo do) "
    r"(?:cubierta|conves)|profondeurs? sous (?:le )?pont",
    "full breadths": r"(?:mangas?|bocas?|largeurs?|larghezz[ae]) tota(?:l|le|les|li|is)|(?:ganze|volle) breiten?|"
    r"(?:hele|volle) breedtes?",
    "x": r"absciss?[ae]|ascissa|abstand(?: vo[nm] \w+)?|afstand|avstand|distancia|distanza|jarak",
    "total": r"jumlah|summe|som|soma|suma",
    "wl": r"l(?:inh|ine)as? d[e' ]*[ae]gua|lignes? d'eau|linee? d'acqua|wasserlinien?|waterlijn(?:en)?|"
    r"va(?:nn|nd|tten)linjer?|vesiviiva|wodnica|su hatt[iı]|garis air|ватерлини[яи]|вл|"
    r"水线|水線|수선|(?:la|le|vl|sh|ga)(?= ?[-\d])",
    "half-breadth": r"semi-?mangas?|meias?[ -]bocas?|demi-?largeurs?|semi-?larghezz[ae]|halbe breiten?|"
    r"halbbreiten?|halve breedtes?|halvbredd(?:er?)?|yar[iı] genislik|полуширот[аы]|半宽值?|半幅|반폭",
    "height": r"alturas?|hauteurs?|altezz[ae]|hohen?|hoogtes?|hojd(?:er?)?|høyder?|yukseklik|"
    r"высот[аы]|高度值?|高さ|높이",
    "buttock": r"(?:planos?|linhas?) do alto|longitudinal(?:es|i)|schnitte?|verticaal|батокс|纵剖线",
    "station": r"balizas?|secao|seccion(?:es)?|estacion(?:es)?|cuadernas?|couples?|ordinata|sezion[ei]|spanten|"
    r"spantt?|ordinaat|wreg|gading|posta|шпангоут|шп|站号|站",
    "deck": r"conves|cubierta|pont|ponte|coperta|dek|dekk|dack|guverte|палуба|甲板边线|甲板",
    "keel": r"quilha|quilla|quille|chiglia|kiel|kjøl|køl|omurga|киль|龙骨",
    "chine": r"quina|codillo|bouchain|spigolo|knick|knik|скула|折角线",
}
_PATTERNS = {english: re.compile(rf"(?<![^\W\d])(?:{words})(?![^\W\d])") for english, words in _WORDS.items()}
_BELOW_DECK = re.compile(r"\b(?:depths? )?(?:below|under|from) (?:the )?(?:deck|sheer)\b")
_NUMBERED = re.compile(r"([^\d]*?[^\W\d][^\d]*?|)(\d+(?:[.,]\d+)?)(\D*)")


def is_understood(text: str, decimal: str) -> bool:
    return bool(is_known(heading(text, decimal)) or station_label(text, decimal) or corner_kinds(text))


def in_english(sheet: Sheet) -> tuple[Sheet, list[Note]]:
    """With the headings whose words are known."""

    def translated(text: str) -> str:
        if len(text) > 200 or sheet.quantity(text) or is_understood(text, sheet.decimal):
            return text
        bare = "".join(each for each in unicodedata.normalize("NFD", plain(text)) if not unicodedata.combining(each))
        words = given = unicodedata.normalize("NFC", bare).replace("_", " ")
        for english, pattern in _PATTERNS.items():
            words = pattern.sub(f" {english} ", words)
        if re.search(r"\d", words):
            words = _BELOW_DECK.sub(" ", words)
        words = plain(words)
        is_title = title_group(words) or "below deck" in words
        return words if words != given and (is_title or is_understood(words, sheet.decimal)) else text

    texts = dict.fromkeys(text for row in sheet.rows[:2000] for text in row.cells[:300] if text)
    return _reworded(
        sheet, {text: translated(text) for text in texts if re.search(r"[^\W\d]", text)}, "of its headings, it reads"
    )


def by_their_numbers(sheet: Sheet) -> tuple[Sheet, list[Note]]:
    """With headings that differ only by a number taken as waterlines, or as stations, whatever their word."""
    texts = dict.fromkeys(text for row in sheet.rows[:200] for text in row.filled[:300] if len(text) <= 80)
    matches = {
        text: match
        for text in texts
        if not is_understood(text, sheet.decimal) and (match := _NUMBERED.fullmatch(plain(text).replace("_", " ")))
    }
    families = [words for words, count in Counter(each.group(1, 3) for each in matches.values()).items() if count > 1]
    series = {
        words: {text: each[2] for text, each in matches.items() if each.group(1, 3) == words} for words in families
    }
    spellings = {words: _spelling(list(numbers.values()), words[1]) for words, numbers in series.items()}
    if len({spell("1").startswith("St") for spell in spellings.values()}) < len(series):
        return sheet, []  # such as waterlines and buttocks, which cannot be told apart
    new = {text: spellings[words](number) for words, numbers in series.items() for text, number in numbers.items()}
    return _reworded(sheet, new, "some headings are not known. It guesses")


def _spelling(numbers: list[str], after: str) -> Callable[[str], str]:
    unit = unit_named(after.strip(" ()[]"))
    if not unit and look_numbered([value.value for number in numbers if (value := quantity(number))]):
        return "St {}".format
    return "WL {}".format if not unit and all(map(str.isdigit, numbers)) else f"{{}} {unit or ''}".strip().format


def _reworded(sheet: Sheet, new: dict[str, str], how: str) -> tuple[Sheet, list[Note]]:
    if not (new := {text: words for text, words in new.items() if words != text}):
        return sheet, []
    rows = tuple(Row(row.line, tuple(new.get(text, text) for text in row.cells)) for row in sheet.rows)
    kinds = {re.sub(r"[\d.,]+", "", words): f"'{text[:40]}' as '{words}'" for text, words in reversed(new.items())}
    note = Note(f"{how} {', '.join(list(kinds.values())[::-1][:6])}.", sheet.source)
    return replace(sheet, rows=rows), [note]
