"""Where each key stands in a TOML text, and how a value is written there.

tomlkit would gather the entries of a list that the user has kept apart, and does not tell a key's line.
"""

import json
import re
import tomllib
from collections import Counter
from typing import Any, Literal, NamedTuple

Key = tuple[str | int, ...]

_TOKEN = re.compile(
    r'''"""(?:\\[\s\S]|[^\\])*?"{3,5}|\'\'\'[\s\S]*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|#.*|[\[\]{},=\n]'''
    r"""|[^\s\u200b\[\]{},=#"']+"""
)
_BARE = re.compile(r"[A-Za-z0-9_-]+")
_WIDEST = 100  # of a list of lists that is written on one line


_QUOTED_OR_ODD = re.compile(
    r'''"""(?:\\[\s\S]|[^\\])*?"{3,5}|\'\'\'[\s\S]*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*|([^\S\n\r\t ]|\u200b)'''
)


def toml_values(text: str) -> dict[str, Any]:
    """As people type and paste it: any kind of space will do between the keys, and a form's name may have capitals."""
    if not text.isascii():
        text = _QUOTED_OR_ODD.sub(lambda match: " " if match[1] else match[0], text)
    values = tomllib.loads(text)
    hull = values.get("hull")
    bodies = hull.get("bodies") if isinstance(hull, dict) else None
    for table in (hull, *(bodies if isinstance(bodies, list) else ())):
        if isinstance(table, dict) and isinstance(table.get("form"), str):
            table["form"] = table["form"].strip().lower()
    return values


class Span(NamedTuple):
    kind: Literal["value", "list", "inline", "section"]
    start: int
    end: int  # of a section: that of its last key's line
    last: int  # of a list or an inline table: the end of its last item, or of its opening bracket


class Layout:
    """Of a text that is valid TOML."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.spans: dict[Key, Span] = {(): Span("section", 0, 0, 0)}
        self.names: dict[Key, tuple[int, int]] = {}  # where the key of each key and value starts, and where its = is
        self._tokens = [each for each in _TOKEN.finditer(text) if each[0][0] != "#"][::-1]
        self._counts: Counter[Key] = Counter()
        section: Key = ()
        while self._next():
            if self._next() == "\n":
                self._tokens.pop()
                continue
            start = self._tokens[-1].start()
            if self._next() == "[":
                section = self._heading()
                self.spans[section] = Span("section", start, start, start)
            else:
                self._pair(section)
            while self._next() not in ("\n", ""):
                self._tokens.pop()
            end = self._tokens[-1].start() if self._tokens else len(text)
            self.spans[section] = self.spans[section]._replace(end=end)

    def _next(self) -> str:
        return self._tokens[-1][0] if self._tokens else ""

    def _key(self, closing: str) -> Key:
        name = ""
        while (token := self._tokens.pop()[0]) != closing:
            name += token
        if _BARE.fullmatch(name):
            return (name,)
        names: list[str] = []
        table = tomllib.loads(f"{name} = 0")
        while table:
            ((name, table),) = table.items()
            names.append(name)
        return tuple(names)

    def _heading(self) -> Key:
        self._tokens.pop()
        listed = self._next() == "[" and bool(self._tokens.pop())
        *outer, own = self._key("]")
        key: Key = ()
        for name in outer:
            key = (*key, name)
            if key in self._counts:
                key += (self._counts[key] - 1,)
        key = (*key, own)
        if listed:
            self._counts[key] += 1
        return (*key, self._counts[key] - 1) if listed else key

    def _pair(self, table: Key) -> int:
        start = self._tokens[-1].start()
        equals = next(token.start() for token in reversed(self._tokens) if token[0] == "=")
        key = table + self._key("=")
        self.names[key] = start, equals
        return self._value(key)

    def _value(self, key: Key) -> int:
        first = self._tokens.pop()
        last, count = first.end(), 0
        if first[0] not in ("[", "{"):
            while self._next() not in (",", "]", "}", "\n", ""):  # a date and its time
                last = self._tokens.pop().end()
            self.spans[key] = Span("value", first.start(), last, last)
            return last
        while self._next() not in ("]", "}"):
            if self._next() in (",", "\n"):
                self._tokens.pop()
            else:
                last, count = self._value((*key, count)) if first[0] == "[" else self._pair(key), count + 1
        end = self._tokens.pop().end()
        self.spans[key] = Span("list" if first[0] == "[" else "inline", first.start(), end, last)
        return end

    def under(self, key: Key) -> list[Span]:
        return [span for other, span in self.spans.items() if other[: len(key)] == key]

    def line(self, key: Key) -> int:
        return self.text.count("\n", 0, min(span.start for span in self.under(key))) + 1


def written_key(key: str | int) -> str:
    return str(key) if _BARE.fullmatch(str(key)) else written(key)


def written(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{written_key(key)} = {written(each)}" for key, each in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(written, value)) + "]"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def comments_in(text: str) -> list[str]:
    return [token[0] for token in _TOKEN.finditer(text) if token[0][0] == "#"]


def laid_out(value: Any) -> str:
    """As `written`, but a long list of lists has a line for each."""
    line = written(value)
    if len(line) <= _WIDEST or not isinstance(value, list | tuple) or not isinstance(value[0], list | tuple | dict):
        return line
    return "[\n" + "".join(f"    {written(each)},\n" for each in value) + "]"


def _inserted(text: str, span: Span, item: str) -> str:
    """After the last thing in a section, a list or an inline table."""
    if span.kind == "section":
        return text[: span.end] + (f"\n{item}" if span.end else f"{item}\n") + text[span.end :]
    comma, closing = "," if span.last > span.start + 1 else "", text.rfind("\n", span.last, span.end)
    if closing < 0:
        return f"{text[: span.last]}{comma}{' ' if comma else ''}{item}{text[span.last :]}"
    tail = text[span.last : closing]
    return f"{text[: span.last]}{comma * (',' not in re.sub('#.*', '', tail))}{tail}\n    {item},{text[closing:]}"


def inserted(layout: Layout, key: Key, value: Any) -> str:
    """With a key that it lacks, or with one more item at the end of a list."""
    text = layout.text
    if isinstance(key[-1], int):
        span = layout.spans.get(key[:-1])
        return _inserted(text, span, written(value)) if span else _with_section(layout, key[:-1], value)
    depth = next(depth for depth in range(len(key) - 1, -1, -1) if key[:depth] in layout.spans)
    span = layout.spans[key[:depth]]
    if span.kind == "section" and depth == len(key) - 1:
        if isinstance(value, list) and value and all(isinstance(each, dict) for each in value):
            for entry in value:
                layout = Layout(_with_section(layout, key, entry))
            return layout.text
        if isinstance(value, dict) and not depth:
            return f"{text.rstrip()}\n\n[{written_key(key[0])}]{_lines(value)}\n"
    return _inserted(text, span, f"{'.'.join(map(written_key, key[depth:]))} = {laid_out(value)}")


def _lines(table: dict[str, Any]) -> str:
    return "".join(f"\n{written_key(name)} = {laid_out(value)}" for name, value in table.items())


def _with_section(layout: Layout, key: Key, entry: dict[str, Any]) -> str:
    end = max(span.end for span in layout.under(key) or layout.under(key[:-1]))
    heading = ".".join(written_key(name) for name in key if isinstance(name, str))
    return f"{layout.text[:end]}\n\n[[{heading}]]{_lines(entry)}{layout.text[end:]}"
