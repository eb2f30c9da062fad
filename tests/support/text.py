"""An editor's side of a document: its text, and positions as the protocol counts them."""

import re
from dataclasses import dataclass

from support.binary import Json

LINE_BREAK = re.compile(r"\r\n|\r|\n")


@dataclass
class Document:
    uri: str
    text: str
    encoding: str
    version: int = 1

    @property
    def id(self) -> Json:
        return {"textDocument": {"uri": self.uri}}

    def _codec(self) -> tuple[str, int]:
        return ("utf-8", 1) if self.encoding == "utf-8" else ("utf-16-le", 2)

    def position(self, index: int) -> Json:
        lines = LINE_BREAK.split(self.text[:index])
        codec, unit = self._codec()
        return {"line": len(lines) - 1, "character": len(lines[-1].encode(codec)) // unit}

    def index(self, position: Json) -> int:
        starts = [0, *(line_break.end() for line_break in LINE_BREAK.finditer(self.text))]
        start = starts[position["line"]]
        codec, unit = self._codec()
        line = LINE_BREAK.split(self.text[start:], maxsplit=1)[0].encode(codec)
        assert position["character"] * unit <= len(line), f"{position} is past its line's end"
        return start + len(line[: position["character"] * unit].decode(codec))

    def range(self, start: int, end: int) -> Json:
        return {"start": self.position(start), "end": self.position(end)}

    def range_of(self, part: str) -> Json:
        start = self.text.index(part)
        return self.range(start, start + len(part))

    def cursor_on(self, part: str) -> Json:
        start = self.text.index(part)
        return self.range(start, start)

    def at(self, part: str) -> Json:
        """The parameters of a request at the start of `part`."""
        return self.id | {"position": self.position(self.text.index(part))}

    def slice(self, span: Json) -> str:
        return self.text[self.index(span["start"]) : self.index(span["end"])]

    def replace(self, start: int, end: int, text: str) -> Json:
        """Edits the text, and returns the change event that says so."""
        change = {"range": self.range(start, end), "text": text}
        self.text = self.text[:start] + text + self.text[end:]
        return change

    def apply(self, edits: list[Json]) -> list[Json]:
        """Applies a server's text edits, and returns the change events."""
        spans = [
            (self.index(edit["range"]["start"]), self.index(edit["range"]["end"]), edit["newText"])
            for edit in edits
        ]
        spans.sort(key=lambda span: span[:2])
        return [self.replace(*span) for span in reversed(spans)]
