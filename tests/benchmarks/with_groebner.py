"""A plain Gröbner basis of the axioms, in Singular. Usage: with_groebner.py TASK SIZE SINGULAR."""

import json
import subprocess
import sys

from tasks_classes import QUESTIONS

import postlie as pl

SECONDS = 60

_, task, _, singular = sys.argv
g, double = QUESTIONS[task]
program = pl.product_equations(g, double_bracket=double).script("singular") + (
    'system("--ticks-per-sec", 1000); int start = timer; ideal basis = std(equations);\n'
    "timer - start; dim(basis); memory(2); quit;\n"
)
try:
    run = subprocess.run(
        [singular, "-q"], input=program, capture_output=True, text=True, timeout=SECONDS, check=True
    )
    milliseconds, dimension, memory = map(int, run.stdout.split())
    cost = {"seconds": milliseconds / 1000, "megabytes": memory / 2**20}
    json.dump(cost | {"result": {"dim": str(dimension)}}, sys.stdout)
except subprocess.TimeoutExpired:
    json.dump({"seconds": float("inf"), "megabytes": float("nan"), "result": None}, sys.stdout)
