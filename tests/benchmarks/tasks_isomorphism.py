"""The benchmark's tasks on isomorphism. Each compares two algebras in random bases."""

import sys
from functools import partial
from pathlib import Path
from random import Random

import postlie as pl

sys.path.append(str(Path(__file__).parent.parent))
from small_algebras import lie, moved


def filiform(size):
    return " ".join(f"1{i}:{i + 1}" for i in range(2, size))


def diagonal(size, last):
    return " ".join(f"1{i}:{last if i == size else i}*{i}" for i in range(2, size + 1))


#: For a dimension, the relations of the two algebras.
PAIRS = {
    "isomorphic-sl2": lambda size: ("12:3 23:1 31:2", "12:3 31:2*1 32:-2*2"),
    "isomorphic-filiform": lambda size: (filiform(size),) * 2,
    "distinct-filiform": lambda size: (filiform(size), f"{filiform(size)} 23:{size}"),
    "distinct-diagonal": lambda size: (diagonal(size, size), diagonal(size, size + 1)),
}


def algebras(task, size):
    random = Random(size)
    return [moved(lie(size, relations), random) for relations in PAIRS[task](size)]


def compare(task, size):
    status = pl.find_isomorphism(*algebras(task, size)).status
    return lambda: {status: "1"}


TASKS = {task: partial(compare, task) for task in PAIRS}
SIZES = {
    "isomorphic-sl2": (3,),
    "isomorphic-filiform": (4, 5, 6),
    "distinct-filiform": (5,),
    "distinct-diagonal": (4,),
}
