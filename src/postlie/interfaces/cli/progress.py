"""A progress bar for long runs, shown only on a terminal."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress

# A short run is over before a bar would help, and importing rich takes time.
QUIET_SECONDS = 1.0


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None] | None]:
    """A function to call with a title, the amount done and the total; `None` off a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    started = time.monotonic()
    with ExitStack() as stack:
        bar: Progress | None = None

        def update(title: str, done: int, total: int) -> None:
            nonlocal bar
            if bar is None and time.monotonic() - started >= QUIET_SECONDS:
                bar = stack.enter_context(_new_bar())
            if bar is not None:
                bar.update(bar.task_ids[0], description=title, completed=done, total=total)

        yield update


def _new_bar() -> "Progress":
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

    # A title may be a user's identity, and `[e,f]` is markup to rich.
    title = TextColumn("{task.description}", markup=False)
    bar = Progress(
        title, BarColumn(), MofNCompleteColumn(), console=Console(stderr=True), transient=True
    )
    bar.add_task("")
    return bar
