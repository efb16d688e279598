"""What the programs of all contestants share. It runs in the peers' environments too."""

import gc
import json
import re
import sys
import time
from importlib import import_module
from pathlib import Path

#: A dense 8-stage tableau with small, unrelated rational entries, as (numerator, denominator).
DENSE_A = [
    [((3 * i + 5 * j) % 11 - 5 or 6, (i + 2 * j) % 7 + 2) for j in range(8)] for i in range(8)
]
DENSE_B = [(j + 1, 36) for j in range(8)]


def counted(number):
    """In place of a result that no peer can give: only its length is shown."""
    return lambda: dict.fromkeys(range(number), "")


def areas():
    """The modules with further tasks. Each has `TASKS`, and their usual `SIZES`."""
    for path in sorted(Path(__file__).parent.glob("tasks_*.py")):
        try:
            yield import_module(path.stem)
        except (ImportError, AttributeError, TypeError, ValueError) as error:
            # An earlier release lacks what some of them use.
            print(f"{path.name} is left out: {error}", file=sys.stderr)


def peak_megabytes(process):
    """Linux only. `getrusage` will not do: it starts at the peak of the parent process."""
    status = Path(f"/proc/{process}/status")
    peak = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
    return int(peak[1]) / 2**10 if peak else float("nan")


def perform(tasks):
    """Run the task that the command line names, and print its cost and result as JSON.

    A task takes a size and does the timed work. It returns a function that writes the result
    as {text of a monomial: text of its coefficient}, which is not timed.
    """
    name, size = sys.argv[1], int(sys.argv[2])
    # Or else the first full collection, which the imports have made due, falls to the task.
    gc.collect()
    idle, start = peak_megabytes("self"), time.process_time()
    write = tasks[name](size)
    seconds = time.process_time() - start
    megabytes = peak_megabytes("self")
    cost = {"seconds": seconds, "megabytes": megabytes, "idle_megabytes": idle}
    json.dump(cost | {"result": write()}, sys.stdout)
