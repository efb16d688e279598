"""All algebras of one dimension. The result counts the entries by their number of parameters."""

from collections import Counter

import postlie as pl

#: For each task the variety, whether it keeps to nilpotent algebras, and the dimensions.
QUESTIONS = {
    "all-lie": ("lie", False, (4,)),
    "all-tridendriform": ("tridendriform", False, (2,)),
    "nilpotent-lie": ("lie", True, (6,)),
    "nilpotent-commutative": ("commutative", True, (5,)),
    "nilpotent-novikov": ("novikov", True, (4,)),
}


def table_of_classes(variety, nilpotent):
    def task(size):
        counts = Counter(entry.dimension for entry in pl.classify_all(variety, size, nilpotent))
        return lambda: {str(dimension): str(count) for dimension, count in counts.items()}

    return task


TASKS = {name: table_of_classes(*question[:2]) for name, question in QUESTIONS.items()}
SIZES = {name: question[2] for name, question in QUESTIONS.items()}
