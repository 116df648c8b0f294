"""The two OCR engines, and the cache that keeps a page from being read twice."""

import hashlib
import json
import os
import shutil
import threading
from collections.abc import Callable, Iterator, Sequence
from dataclasses import astuple, dataclass
from functools import cache
from importlib.metadata import version
from importlib.util import find_spec
from itertools import accumulate, pairwise
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any

from PIL import Image

from fleetrel.documents.page import Word, spread
from fleetrel.errors import TransientInputError

WORKERS = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
NO_ENGINE = (
    "is a scan, and no OCR engine is installed. Install one with `sudo apt-get install tesseract-ocr "
    "tesseract-ocr-deu` or `pip install 'fleetrel[ocr]'`, and run again."
)
_SECONDS_PER_PAGE = 300
# Files are read in parallel as well as pages, and together they must not outnumber the cores.
_CORES = threading.BoundedSemaphore(WORKERS)
_RAPID = threading.Lock()


@dataclass(frozen=True)
class Engine:
    name: str  # with all that would change what it reads
    read: Callable[[Image.Image], list[Word]]
    wants_cleaning: bool
    legible: float  # the mean confidence under which the page may be upside down


@dataclass(frozen=True)
class Scan:
    words: list[Word]
    height: float
    is_flipped: bool = False


@cache
def engines() -> tuple[Engine, ...]:
    """The installed engines, in the order in which they are tried."""
    found = []
    if shutil.which("tesseract") and (languages := _languages()):
        import pytesseract

        found.append(Engine(f"tesseract {pytesseract.get_tesseract_version()} {languages}", _tesseract, True, 0.7))
    if find_spec("rapidocr") and find_spec("onnxruntime"):
        found.append(Engine(f"rapidocr {version('rapidocr')}", _rapid, False, 0.8))
    return tuple(found)


def recognise(grey: Image.Image, engine: Engine, folder: Path | None, is_flipped: bool | None = None) -> Scan:
    """The words of a page. `is_flipped` passes on which way up another engine found it."""
    key = hashlib.sha256(f"{engine.name} {_method()} {grey.size}".encode() + grey.tobytes()).hexdigest()
    path = folder / key[:2] / f"{key}.json" if folder else None
    if path and (kept := _load(path)):
        return kept
    with _CORES:
        scan = _read(grey, engine, is_flipped)
    if path:
        path.parent.mkdir(parents=True, exist_ok=True)
        with NamedTemporaryFile("w", dir=path.parent, delete=False) as file:
            json.dump(astuple(scan), file)
        Path(file.name).replace(path)
    return scan


def mean_confidence(words: list[Word]) -> float:
    letters = sum(len(word.text) for word in words)
    return sum(word.confidence * len(word.text) for word in words) / letters if letters else 0


def _load(path: Path) -> Scan | None:
    try:
        words, height, is_flipped = json.loads(path.read_bytes())
        return Scan([Word(*word) for word in words], height, is_flipped)
    except (FileNotFoundError, ValueError, TypeError):
        return None


@cache
def _method() -> str:
    """Changes when the code that prepares and reads a page does."""
    here = Path(__file__)
    return hashlib.sha256(here.read_bytes() + here.with_name("images.py").read_bytes()).hexdigest()


def _read(grey: Image.Image, engine: Engine, is_flipped: bool | None) -> Scan:
    from fleetrel.documents.images import straighten

    page = straighten(grey)
    if page is None:
        return Scan([], grey.height)
    image = page.cleaned if engine.wants_cleaning else page.plain
    first = page.seems_upside_down if is_flipped is None else is_flipped
    scans = []
    for flip in (first, not first):
        words = engine.read(image.rotate(180) if flip else image)
        above = page.margins[flip]
        placed = [Word(w.text, w.left, w.right, w.top + above, w.bottom + above, w.confidence) for w in words]
        scans.append(Scan(placed, image.height + sum(page.margins), flip))
        if mean_confidence(words) >= engine.legible:
            break
    return max(scans, key=lambda scan: sum(word.confidence**4 * len(word.text) for word in scan.words))


@cache
def _languages() -> str:
    import pytesseract

    return "+".join(name for name in ("eng", "deu") if name in pytesseract.get_languages())


def _tesseract(image: Image.Image) -> list[Word]:
    import pytesseract

    # Tesseract's own threads spin against each other when pages run in parallel. This limits them in its process only.
    pytesseract.pytesseract.environ = os.environ | {"OMP_THREAD_LIMIT": "1"}
    image.format = "BMP"  # it is handed over as a file, and packing a PNG takes a while
    try:
        table = pytesseract.image_to_data(
            image, _languages(), "--psm 6 --dpi 220 -c tessedit_do_invert=0", timeout=_SECONDS_PER_PAGE
        )
    except RuntimeError as error:
        raise TransientInputError(f"has a page on which Tesseract failed ({error}). Scan it again.") from error
    words = []
    for row in table.splitlines()[1:]:
        *_, left, top, width, height, confidence, text = row.split("\t")
        if text.strip():
            x, y = int(left), int(top)
            words.append(Word(text.strip(), x, x + int(width), y, y + int(height), float(confidence) / 100))
    return words


@cache
def _rapid_models() -> Any:
    from rapidocr import RapidOCR

    return RapidOCR(
        params={
            "Global.log_level": "critical",
            "Global.use_cls": False,
            "Global.max_side_len": 4000,
            "Det.limit_type": "max",
            "Det.limit_side_len": 1280,
            "Rec.rec_batch_num": 1,  # a batch is padded to its longest line, which costs more than it saves
            "EngineConfig.onnxruntime.intra_op_num_threads": 1,
        }
    )


def _rapid(image: Image.Image) -> list[Word]:
    with _RAPID:
        models = _rapid_models()
    result = models(image.convert("RGB"), return_word_box=True, return_single_char_box=True)
    if getattr(result, "txts", None) is None:
        return []
    placed = dict(enumerate(result.word_results))
    words: list[Word] = []
    for at, (box, text, score) in enumerate(zip(result.boxes, result.txts, result.scores, strict=True)):
        (left, top), (right, bottom) = box.min(axis=0).tolist(), box.max(axis=0).tolist()
        rim = 0.15 * min(bottom - top, right - left)  # its boxes are larger than the print
        whole = Word(text, left + rim, right - rim, top + rim, bottom - rim, float(score))
        letters = placed.get(at, ())
        is_spelt = [letter[0] for letter in letters] == list("".join(text.split()))
        words += _spelt_out(whole, letters) if is_spelt else spread(*astuple(whole))
    return words


def _spelt_out(line: Word, letters: Sequence[tuple[str, float, Any]]) -> Iterator[Word]:
    """RapidOCR reads whole lines, scores them by their mean, and drops spaces between numbers. Letters tell more."""
    marks = [
        Word(letter, float(box[0][0]), float(box[1][0]), line.top, line.bottom, score) for letter, score, box in letters
    ]
    cuts = {0, *accumulate(map(len, line.text.split()))}
    for at, (before, mark) in enumerate(pairwise(marks), 1):
        if (before.text + mark.text).isdecimal() and mark.left - before.right > 1.1 * (mark.right - mark.left):
            cuts.add(at)
    for start, end in pairwise(sorted(cuts)):
        own = marks[start:end]
        confidence = (line.confidence + min(mark.confidence for mark in own)) / 2
        # The letters' boxes are all of one width, so they leave gaps that the print does not have.
        slack = (own[0].right - own[0].left) / 5
        left, right = own[0].left - slack, own[-1].right + slack
        yield Word("".join(mark.text for mark in own), left, right, line.top, line.bottom, float(confidence))
