"""For commands that still pass on a function for progress. The run around them has the bar."""

from contextlib import AbstractContextManager, nullcontext

from postlie import work


def progress_bar() -> AbstractContextManager[work.Progress]:
    return nullcontext(work.report)
