"""Counts the people on a report, and takes their names out of its texts."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher
from itertools import pairwise

from fleetrel.documents.entries import Entry
from fleetrel.documents.page import text_of
from fleetrel.documents.papers import Paper
from fleetrel.documents.values import is_missing
from fleetrel.ingest.values.texts import compact

NAME = "[name]"
_COUNTS = {"one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "ein": 1, "zwei": 2, "drei": 3, "vier": 4, "fuenf": 5}
_CAPITALISED = r"[A-ZÄÖÜÅØÉ][a-zà-ÿß'’]+(?:-?[A-ZÄÖÜ][a-zà-ÿß]+)?"
_INITIAL = r"[A-ZÄÖÜ]\. ?"
# Names that the report does not list are known only by the words before them. German nouns have capitals too.
_INTRODUCED = re.compile(
    rf"(\b(?:Mrs?|Ms|Dr|Herrn?|Frau|Hr|Fr)\.? )(?:{_INITIAL})?{_CAPITALISED}(?: {_CAPITALISED}(?=[,.;)]|$| [a-z]))?"
    rf"|(\b(?i:technicians?|engineer|colleague|supervisor|techniker|monteur|kollegen?|by|with|von|durch|mit) )"
    rf"{_INITIAL}{_CAPITALISED}"
    rf"|(\b(?i:technician|engineer|colleague|supervisor|kollegen?) ){_CAPITALISED}(?: {_CAPITALISED})?"
    r"|[\w.+-]+@[\w-]+\.[\w.]+"
)
_NO_NAME = re.compile(
    r"lead|technicians?|techniker|monteure?|service|team|wind|turbine|site|manager|engineer|senior|apprentice|trainee"
    r"|electrician|elektriker|mechanic|mechaniker|gmbh|ltd|the|and|und|von|van|de[rn]|herr|frau|customer|kunde|date"
    r"|datum|hours|std|control|room|leitwarte|operator|remote|scada|name",
    re.I,
)


def count_crew(entries: list[Entry]) -> int | None:
    """The number that is stated, or else that of the different people who are listed."""
    stated = [count for entry in entries if (count := _stated_count(entry.text)) is not None]
    return stated[0] if stated else len({compact(person) for entry in entries for person in _listed(entry)}) or None


def is_list_of_names(text: str) -> bool:
    """A label that was only guessed may head the crew, whose names must not pass for the work."""
    person = rf"(?:{_INITIAL}|{_CAPITALISED} ){{1,2}}{_CAPITALISED}"
    return bool(re.fullmatch(rf"{person}(?:(?:[,;/]| and| und| &)?\s+{person})*\.?", text.strip()))


def named_people(paper: Paper) -> list[str]:
    """Everyone whom a paper names: in its lists, beside "Approved by", or over the line for a signature."""
    people = [person for entry in paper.all("technicians", "person") for person in _split(entry.text)]
    unfilled = {entry.line for entry in paper.entries if entry.role == "person" and not entry.rows}
    # Two German words with capitals may as well be the work itself, so the first line of a value is never a name.
    values = {entry.rows[0].line for entry in paper.entries if entry.rows}
    for above, line in pairwise(paper.lines):
        texts = map(text_of, above.cells if line in unfilled and above not in values else ())
        people += [
            text for text in texts if re.fullmatch(rf"(?:{_INITIAL}|{_CAPITALISED} ){{1,2}}{_CAPITALISED}", text)
        ]
    return people


def _listed(entry: Entry) -> list[str]:
    rows = [row.text for row in entry.rows]
    if len(rows) > 1 and entry.is_column and any(re.search(r"  .*\d[.,:]\d", row) for row in rows):
        rows = [row.split("  ")[0] for row in rows]  # behind each name stand a role and hours
    if re.search(r"(technician|engineer|monteur)\W*\d?\W*$", entry.label, re.I) and re.fullmatch(r"\w+, \w+", rows[0]):
        rows[0] = rows[0].replace(",", "")
    return _split((" " if rows[0].count(",") > 1 or rows[0].endswith(",") else "\n").join(rows))


def _stated_count(text: str) -> int | None:
    """The number in "2", "3 technicians" or "two (Smith, Jones)"."""
    found = re.fullmatch(
        r"\W*(\d\d?|[^\W\d]+)(?: ?x)?(?: +(?:tech|pers|people|m[ae]n|mont|mit|eng)\w*\.?)?\W*(\(.*)?", text, re.I | re.S
    )
    return None if not found else int(found[1]) if found[1].isdecimal() else _COUNTS.get(compact(found[1]))


def _split(text: str) -> list[str]:
    people: list[str] = []
    for row in re.sub(r"\([^()]*\)", "", text).splitlines():
        groups = re.split(r"[;/+&•]|\b(?:and|und)\b|  ", row)
        for group in groups:
            parts = [part.strip(" -*:") for part in group.split(",")]
            parts = [part for part in parts if _is_person(part)]
            # "Smith, J." is one person, and so is "Smith, John" in a list that is parted in another way.
            is_one = len(parts) == 2 and (";" in text or "\n" in text) and all(part.isalpha() for part in parts)
            for part in [" ".join(parts)] if is_one else parts:
                if people and len(parts) > 1 and re.fullmatch(r"(\w\.[ -]?)*\w\.?", part) and "." not in people[-1]:
                    people[-1] += f" {part}"
                else:
                    people.append(part)
    return list({compact(person): person for person in people if len(compact(person)) > 1}.values())


def _is_person(text: str) -> bool:
    words = re.findall(r"[^\W\d_]+", text)
    is_figure = re.fullmatch(r"[\d\s.,:-]+(h|hrs|std\.?)?", text, re.I) and not re.fullmatch(r"\d{3,}", text)
    is_role = words and all(_NO_NAME.fullmatch(word) for word in words) and not re.search(r"\d", text)
    return not (is_missing(text) or is_figure or is_role or len(words) > 5)


def without_names(text: str, people: Iterable[str]) -> str:
    """The text with each listed name, each part of one, and each name that is introduced as one replaced."""
    parts = {
        compact(part)
        for person in people
        for part in re.findall(r"[A-Za-z]{1,2}-?\d{3,}|[^\W\d_]{2,}", person)
        if not _NO_NAME.fullmatch(part) and (part[0].isupper() or person.islower())
    }

    def hide(found: re.Match[str]) -> str:
        key = compact(found[0])
        # Lower case is left alone for short names, which are often words as well: Mark, Bolt, Ring.
        is_name = (key in parts or key.removesuffix("s") in parts) and (found[0][0].isupper() or len(key) > 4)
        is_misread = len(key) > 4 and found[0][0].isupper() and any(_is_alike(key, part) for part in parts)
        return NAME if is_name or is_misread else found[0]

    text = _INTRODUCED.sub(lambda found: (found[1] or found[2] or found[3] or "") + NAME, text)
    text = re.sub(r"[A-Za-z]{1,2}-?\d{3,}|(?<!\[)[^\W\d_]{2,}", hide, text)
    name = re.escape(NAME)
    return re.sub(rf"(?:(?<![\w.])(?<![Bb]lade )(?<![Bb]latt ){_INITIAL})?{name}(?:[ -]{name})*", NAME, text)


def _is_alike(word: str, name: str) -> bool:
    return abs(len(word) - len(name)) <= 1 and SequenceMatcher(None, word, name).ratio() >= 0.82
