"""People's checks of the labels: the workbook, their corrections, and what is learnt from them."""

from fleetrel.review.compare import compare_labellings
from fleetrel.review.corrections import load_corrections
from fleetrel.review.learning import evaluate_classifier, train_classifier
from fleetrel.review.workbook import export_review, import_review

__all__ = [
    "compare_labellings",
    "evaluate_classifier",
    "export_review",
    "import_review",
    "load_corrections",
    "train_classifier",
]
