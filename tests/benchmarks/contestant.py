"""What the programs of all contestants share. It runs in the peers' environments too."""

import json
import resource
import sys
import time

#: A dense 8-stage tableau with small, unrelated rational entries, as (numerator, denominator).
DENSE_A = [
    [((3 * i + 5 * j) % 11 - 5 or 6, (i + 2 * j) % 7 + 2) for j in range(8)] for i in range(8)
]
DENSE_B = [(j + 1, 36) for j in range(8)]


def perform(tasks):
    """Run the task that the command line names, and print its cost and result as JSON.

    A task takes a size and does the timed work. It returns a function that writes the result
    as {text of a monomial: text of its coefficient}, which is not timed.
    """
    name, size = sys.argv[1], int(sys.argv[2])
    start = time.process_time()
    write = tasks[name](size)
    seconds = time.process_time() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / 2**20 if sys.platform == "darwin" else peak / 2**10
    json.dump({"seconds": seconds, "megabytes": megabytes, "result": write()}, sys.stdout)
