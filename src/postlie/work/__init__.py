"""The one mechanism for long work: time limits, progress, interruption and executors.

A public function opens a run, and the code below it needs no further argument:

>>> from postlie import work
>>> def squares():
...     for n in work.each(range(4), "squaring"):
...         yield n * n
>>> with work.running(time_limit=None):
...     work.gathered("squares", squares, lambda found, obstacle: (found, obstacle))
([0, 1, 4, 9], None)

- `run`: the run that is under way, with its clock and its progress.
- `interruption`: Ctrl-C and SIGTERM, which keep what was found.
- `guard`: nothing interrupts a call of FLINT, so under a time limit a worker does the work.
- `tasks`: parts of a run on an executor.
- `worker`, `serving`: a worker process from outside and inside. `jobs`, `packing`: what it is sent.
- `pool`: an executor of such workers.
- `bar`: progress on a terminal.
"""

from postlie.work.guard import answered, call, gathered, guarded
from postlie.work.interruption import Interrupted, keeping
from postlie.work.run import (
    OutOfTime,
    OutOfWork,
    Progress,
    Ration,
    each,
    executor,
    is_rationed,
    report,
    running,
    seconds_left,
    tick,
)
from postlie.work.tasks import Tasks, mapped

__all__ = [
    "Interrupted",
    "OutOfTime",
    "OutOfWork",
    "Progress",
    "Ration",
    "Tasks",
    "answered",
    "call",
    "each",
    "executor",
    "gathered",
    "guarded",
    "is_rationed",
    "keeping",
    "mapped",
    "report",
    "running",
    "seconds_left",
    "tick",
]
