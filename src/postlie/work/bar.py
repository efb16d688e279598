"""One line on stderr that shows what is under way, and goes when it is over."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress

# A short run is over before a bar would help, and importing rich takes time.
QUIET_SECONDS = 1.0
_REFRESH_SECONDS = 0.2

_screen = threading.RLock()
_visible: list["Progress"] = []


@contextmanager
def drawing(title: str) -> Iterator[Callable[[str, int, int | None], None]]:
    """A function that takes progress. Until it is called, the bar has `title` and the time."""
    latest: tuple[str, int, int | None] = title, 0, None
    started, over = monotonic(), threading.Event()

    def update(title: str, done: int, total: int | None) -> None:
        nonlocal latest
        latest = title, done, total

    def draw() -> None:
        pause = QUIET_SECONDS
        while not over.wait(pause):
            _draw(*latest, monotonic() - started)
            pause = _REFRESH_SECONDS

    painter = threading.Thread(target=draw, daemon=True)
    painter.start()
    try:
        yield update
    finally:
        over.set()
        painter.join()
        _wipe()


@contextmanager
def hidden() -> Iterator[None]:
    """Keep the bar off the screen while something else is written."""
    with _screen:
        _wipe()
        yield


def _wipe() -> None:
    with _screen:
        while _visible:
            _visible.pop().stop()


def _draw(title: str, done: int, total: int | None, seconds: float) -> None:
    count = f"{done:,}/{total:,}" if total else f"{done:,}" if done else ""
    note = f"{count} {int(seconds) // 60}:{int(seconds) % 60:02}"
    with _screen:
        if not _visible:
            _visible.append(_new_bar())
        bar = _visible[0]
        # A task cannot go back to an unknown total, so each drawing has a new one.
        for task in bar.task_ids:
            bar.remove_task(task)
        bar.add_task(title, total=total, completed=done, note=note)


def _new_bar() -> "Progress":
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn

    bar = Progress(
        # A title may be a user's identity, and `[e,f]` is markup to rich.
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TextColumn("{task.fields[note]}"),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    bar.start()
    return bar
