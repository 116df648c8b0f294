"""Finds the labels in a line."""

import re
from dataclasses import dataclass

from fleetrel.documents.dates import repair_digits
from fleetrel.documents.page import Line, Word, Words, text_of
from fleetrel.documents.values import fits, read_id
from fleetrel.documents.vocabulary import GUESSED, SHAPES, Sense, Shape, Vocabulary

_MOST_WORDS = 7
UNKNOWN = Sense("other", GUESSED)


@dataclass(frozen=True, eq=False)
class Label:
    sense: Sense
    words: Words
    is_marked: bool  # by a colon
    is_alone: bool  # in its cell
    starts_cell: bool

    @property
    def shape(self) -> Shape:
        return SHAPES[self.sense.role]

    @property
    def is_plain(self) -> bool:
        """Only the words say that it is a label, so it may as well be a value: "WTG 7"."""
        return not self.is_marked and not self.is_alone


def find_labels(line: Line, vocabulary: Vocabulary) -> list[Label]:
    labels: list[Label] = []
    for cell in line.cells:
        at = 0
        while at < len(cell):
            before = labels[-1] if labels else None
            word_before = line.words[line.words.index(cell[at]) - 1] if before else None
            label = _label_at(cell, at, line, vocabulary, before if before and before.words[0] in cell else None)
            if label and before and before.words[-1] is word_before and _is_value_of(label, before, line):
                label = None
            labels += [label] if label else []
            at += len(label.words) if label else 1
    return labels


def _is_value_of(label: Label, before: Label, line: Line) -> bool:
    """Whether what looks like a label is the value of the one just before it, as in "Reason: Fault"."""
    if label.is_marked:
        return before.shape == "text" and label.shape in ("text", "none") and not label.starts_cell
    if label.sense.rank == GUESSED and before.shape in ("text", "line", "people"):
        # Without a colon, a word for a figure or a list heads a column of its own.
        is_pair = len(line.cells) == 2 and label.shape not in ("hours", "money") and label.sense.role != "materials"
        return before.is_marked or is_pair or bool(re.search(r"\d", line.text))
    return before.is_marked or label.is_plain


def _label_at(cell: list[Word], at: int, line: Line, vocabulary: Vocabulary, before: Label | None) -> Label | None:
    starts_cell = not any(letter.isalnum() for word in cell[:at] for letter in word.text)
    if not any(letter.isalnum() for letter in cell[at].text) or not (starts_cell or cell[at].text[0].isalpha()):
        return None
    last = next((end for end in range(at, len(cell)) if cell[end].text.endswith(":")), len(cell) - 1)
    for end in range(min(last + 1, at + _MOST_WORDS), at, -1):
        words, rest = cell[at:end], cell[end:]
        text = text_of(words)
        is_marked = text.endswith((":", "#")) or (text.endswith((";", "=")) and starts_cell)
        if not (is_marked or starts_cell or (before and before.shape not in ("text", "people"))) or text[-1] == ",":
            continue
        sense = vocabulary.sense(text, may_be_misread=line.is_scanned and starts_cell and (is_marked or not rest))
        if sense is None:
            continue
        label = Label(sense, words, is_marked, starts_cell and not rest, starts_cell)
        if _stands(label, rest, cell[:at], before, line):
            return label
    if starts_cell and cell[last].text.endswith(":") and last - at < 4 and not re.search(r"\d:$", cell[last].text):
        inner = (_label_at(cell, start, line, vocabulary, None) for start in range(at + 1, last + 1))
        if not (re.search(r"\d", text_of(cell[at:last])) and any(inner)):
            sense = vocabulary.guess(text_of(cell[at : last + 1]), strange_words=2) or UNKNOWN
            return Label(sense, cell[at : last + 1], True, last == len(cell) - 1, True)
    text = text_of(cell[at:])
    if starts_cell and not text[0].islower() and not vocabulary.title(text):
        # Without a colon, a strange word makes a heading hard to tell from a few words on the work.
        sense = vocabulary.guess(text, strange_words=0)
        if sense is None and len(line.cells) > 1 and len(cell) <= 3 and not text.endswith("."):
            sense = vocabulary.guess(text, strange_words=1)
            sense = sense if sense and (SHAPES[sense.role] != "text" or cell is line.cells[0]) else None
        if sense is None and len(line.cells) == 1 and len(cell) == 2 and text[-1].isalpha():
            sense = vocabulary.guess(text, strange_words=1)
            sense = sense if sense and sense.role in ("materials", "open_tasks") else None
        if sense:
            return Label(sense, cell[at:], False, True, True)
    return None


def _stands(label: Label, rest: Words, ahead: Words, before: Label | None, line: Line) -> bool:
    """Whether words that can be a label are one here, and no part of a sentence."""
    text, value = text_of(label.words), text_of(rest)
    value = repair_digits(value) if line.is_scanned else value
    if label.is_alone:
        # The last line of a paragraph may be a single word: "... and restarted the / turbine."
        is_word = text[0].islower() or (text.endswith(".") and len(label.words[-1].text) > 5 and "-" not in text)
        return label.is_marked or not (is_word and len(line.cells) == 1)
    if label.is_marked and label.starts_cell:
        return True
    if label.is_marked:
        is_in_prose = before is None or before.shape == "text"
        is_typed = label.shape in ("id", "moment", "hours", "money", "number")
        if is_in_prose and (text[0].islower() or (is_typed and rest and not fits(label.shape, value))):
            return False
        return before is not None or not ahead[-1].text.isalpha() or label.shape != "id" or label.sense.rank < 2
    if label.shape == "id":
        name = read_id(value)
        is_spelt_out = len(label.words) > 1 and label.starts_cell
        return name is not None and bool(re.search(r"\d", text_of(rest[:2]))) and (is_spelt_out or _ends(value, name))
    if label.shape in ("moment", "hours", "money", "number"):
        is_next = bool(re.search(r"\d", text_of(rest[:2])))
        return is_next and fits(label.shape, text_of(rest[:5])) and (label.shape == "moment" or len(rest) <= 3)
    return False


def _ends(text: str, name: str) -> bool:
    """Whether no sentence goes on behind a name."""
    rest = text.split()[len(name.split()) :]
    return not rest or not rest[0].islower() or rest[0] in ("vom", "dated")
