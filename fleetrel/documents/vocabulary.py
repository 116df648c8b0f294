"""The labels by which fields are found, and the templates that overrule them for one service company."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product
from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from fleetrel.config import Settings, load_config, load_yaml, shipped
from fleetrel.documents.records import DocumentKind
from fleetrel.ingest.values.dates import DateOrder
from fleetrel.ingest.values.texts import compact, fold

FIELDS_FILE = "classifiers/document_fields.yml"
TEMPLATES = "classifiers/templates"

Shape = Literal["id", "moment", "text", "line", "people", "hours", "money", "number", "none"]
Title = Literal["work_orders", "invoices", "credit_notes", "others"]
Meaning = Literal["nothing", "change", "rounding", "net", "tax", "paid", "total", "inclusive", "due", "final"]
_ROLES: dict[Shape, str] = {
    "id": "order_id asset_id invoice_number vehicle_id contract_number",
    "moment": "issued_on date written_on started_at ended_at time next_service_on",
    "text": "description maintenance_reason materials open_tasks comments",
    "line": "order_type order_status source_subsystem service_company site customer asset_model person",
    "people": "technicians",
    "hours": "labour_hours",
    "money": "cost total",
    "number": "energy_produced_kwh operating_hours wind_speed_ms travel_km",
    "none": "column other",
}
SHAPES = {role: shape for shape, roles in _ROLES.items() for role in roles.split()}
GUESSED = 3
_LOOKALIKES = str.maketrans("01l5", "oiis")
_FUZZY_FROM_LETTERS = 7


def _role(name: str) -> str:
    if name not in SHAPES:
        raise ValueError(f"{name} is no field of a document. They are: {', '.join(SHAPES)}")
    return name


def _pattern(text: str) -> str:
    try:
        re.compile(text)
    except re.error as error:
        raise ValueError(f"{text} is no regular expression: {error}") from error
    return text


Role = Annotated[str, AfterValidator(_role)]
Pattern = Annotated[str, AfterValidator(_pattern)]


class _Labels(Settings):
    names: list[str] = Field(default_factory=list)
    weak: list[str] = Field(default_factory=list)


class _Amount(Settings):
    means: Meaning
    pattern: Pattern


class _Guess(Settings):
    means: Role
    pattern: Pattern


class _Words(Settings):
    number_words: list[str]
    titles: dict[Title, list[str]]
    labels: dict[Role, _Labels]
    guesses: list[_Guess]
    amounts: list[_Amount]
    date_order: dict[DateOrder, Pattern]


class Template(Settings):
    """What one company's papers do differently."""

    match: list[Annotated[str, Field(pattern=r"[^\W_]")]] = Field(min_length=1)
    kind: DocumentKind | None = None
    date_order: DateOrder | None = None
    service_company: str | None = None
    labels: dict[Role, list[str]] = Field(default_factory=dict)
    patterns: dict[Role, Pattern] = Field(default_factory=dict)


@dataclass(frozen=True)
class Sense:
    role: str
    rank: int  # 0 from a template, 1 a name, 2 a weak name, 3 a guess


class Vocabulary:
    def __init__(self, words: _Words, template: Template | None = None) -> None:
        self.words, self.template = words, template
        self._titles = {key: title for title, phrases in words.titles.items() for key in _keys(phrases)}
        self._senses: dict[str, Sense] = {}
        own = template.labels if template else {}
        ranked = [
            *((role, 0, [compact(label) for label in labels]) for role, labels in own.items()),
            *((role, 1, list(_keys(labels.names))) for role, labels in words.labels.items()),
            *((role, 2, list(_keys(labels.weak))) for role, labels in words.labels.items()),
        ]
        phrases = [phrase for labels in words.labels.values() for phrase in (*labels.names, *labels.weak)]
        self._label_words = {*re.findall("[a-z]+", fold(" ".join(phrases))), *words.number_words}
        for endings in ([""], words.number_words):
            for role, rank, keys in ranked:
                for key, ending in product(keys, endings if SHAPES[role] == "id" else [""]):
                    self._senses.setdefault(key + ending, Sense(role, rank))

    def sense(self, text: str, *, may_be_misread: bool = False) -> Sense | None:
        """What a label means. One in two languages means what the surer one does."""
        bare = re.sub(r"\([^()]*\)|\[[^\[\]]*\]|(?<=\w)\s+(in\s+)?(EUR|GBP|USD|€|£|kWh|MWh|m/s)\W*$", "", text)
        key = compact(re.sub(r"^\d\d?[.)]\s+|(?<=\w)\s*(#|N[°º])\W*$", "", bare).replace("&", "and"))
        found = self._senses.get(key)
        if not found and (numbered := self._senses.get(key.strip("123456"))) and numbered.role == "technicians":
            found = numbered
        if not found and (heading := re.fullmatch(r"\d(?:\.\d)? +(\D{9,})", bare)):
            found = self._senses.get(compact(heading[1]))
            found = found if found and SHAPES[found.role] == "text" else None
        if not found and (short := re.search(r"([^\W\d]{3,})\.(?=\W*[^\W\d]|:)", bare)):
            spelt = sorted(word for word in self._label_words if word.startswith(fold(short[1])))
            keys = (compact(bare[: short.start()] + word + bare[short.end() :]) for word in spelt)
            found = next(filter(None, map(self._senses.get, keys)), None)
        if not found and "/" in bare:
            halves = [self._senses.get(compact(half)) for half in bare.split("/")]
            is_short = all(len(half.split()) <= 3 for half in bare.split("/")) and not re.search(r"\d", bare)
            found = min(filter(None, halves), key=lambda half: half.rank, default=None) if is_short else None
        if not found and may_be_misread and len(key) >= 3:
            key = key.translate(_LOOKALIKES)
            near = [self._misread.get(variant) for variant in _variants(key)]
            found = next(filter(None, near), None)
        return found

    def guess(self, text: str, strange_words: int) -> Sense | None:
        """What an unlisted label seems to mean, if no more than so many of its words are in no label at all."""
        bare = re.sub(r"^\d\d?[.)]\s+|\(.*\)", "", text).replace("#", " no")
        words = re.findall("[a-z]+", fold(bare))
        if re.search(r"\d", bare) or not 0 < len(words) <= 5:
            return None
        for rule in self.words.guesses:
            if re.search(rule.pattern, " ".join(words)):
                strange = [
                    word for word in words if word not in self._label_words and not re.search(rule.pattern, word)
                ]
                return Sense(rule.means, GUESSED) if len(strange) <= strange_words else None
        return None

    def title(self, text: str) -> Title | None:
        return self._titles.get(compact(text))

    @cached_property
    def _misread(self) -> dict[str, Sense]:
        """Two words are within one wrong, lost or added letter of each other if they share a variant."""
        keys = {key.translate(_LOOKALIKES): sense for key, sense in reversed(self._senses.items())}
        return {variant: sense for key, sense in keys.items() for variant in _variants(key)} | keys


def _variants(key: str) -> list[str]:
    key = re.sub("(?<=[aou])e", "", key)  # the dots of an umlaut are easily lost
    return [key, *(key[:at] + key[at + 1 :] for at in range(len(key) if len(key) >= _FUZZY_FROM_LETTERS else 0))]


def _keys(phrases: Iterable[str]) -> Iterator[str]:
    for phrase in phrases:
        choices = [[*map(compact, word.split("|")), *[""] * word.endswith("?")] for word in phrase.split()]
        yield from filter(None, map("".join, product(*choices)))


class Vocabularies:
    """The general vocabulary and the templates, of which the workspace's replace shipped ones of the same name."""

    def __init__(self, workspace: Path | None) -> None:
        folders = [shipped(TEMPLATES), *([workspace / TEMPLATES] if workspace else [])]
        files = {path.name: path for folder in folders for path in sorted(folder.glob("*.y*ml"))}
        self._words = load_config(FIELDS_FILE, _Words, workspace)
        self._templates = [load_yaml(path, Template) for path in files.values()]

    def for_text(self, text: str) -> Vocabulary:
        """With the template whose `match` says the most about this text, if any fits."""
        key = compact(text)
        fitting = [one for one in self._templates if all(compact(word) in key for word in one.match)]
        best = max(fitting, key=lambda one: len("".join(one.match)), default=None)
        return _built(self._words.model_dump_json(), best.model_dump_json(exclude_unset=True) if best else None)


@lru_cache(maxsize=32)
def _built(words: str, template: str | None) -> Vocabulary:
    """The settings come as JSON, which can be a key."""
    return Vocabulary(_Words.model_validate_json(words), Template.model_validate_json(template) if template else None)
