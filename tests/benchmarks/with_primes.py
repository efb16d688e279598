"""The minimal primes of the axioms, in Singular. Usage: with_primes.py TASK SIZE SINGULAR."""

import json
import subprocess
import sys

from tasks_degenerations import as_result, singular_components

SECONDS = 60

_, task, size, singular = sys.argv
script = singular_components(task.removeprefix("components-"), int(size))
try:
    run = subprocess.run(
        [singular, "-q"], input=script, capture_output=True, text=True, timeout=SECONDS, check=True
    )
    milliseconds, *dimensions = map(int, run.stdout.split())
    cost = {"seconds": milliseconds / 1000, "megabytes": float("nan")}
    json.dump(cost | {"result": as_result(dimensions)}, sys.stdout)
except subprocess.TimeoutExpired:
    json.dump({"seconds": float("inf"), "megabytes": float("nan"), "result": None}, sys.stdout)
