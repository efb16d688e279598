"""Limits that turn an absurd request into a quick refusal."""

import math
import os

from postlie.errors import LimitError, PostLieError, require_integer

DEFAULTS = {
    "nesting": 1_000,
    "digits": 100_000,
    "exponent": 10_000,
    "degree": 100,
    "dimension": 1_000,
    "terms": 5_000_000,
    "work": 100_000_000_000,
    "polynomial_work": 2_000_000_000,
    "index_work": 3_000_000,
    "file_size": 200_000_000,
}

#: Inner loops skip `enforce` below this many terms, where it would cost more than they do.
ALWAYS_AFFORDABLE = 1_000

_chosen: dict[str, int] = {}


def _variable(name: str) -> str:
    return f"POSTLIE_MAX_{name.upper()}"


def current(name: str) -> int:
    """The limit set by `set_limits`, else by the environment, else the default."""
    if name in _chosen:
        return _chosen[name]
    text = os.environ.get(_variable(name))
    if text is None:
        return DEFAULTS[name]
    try:
        return int(text)
    except ValueError:
        raise PostLieError(f"{_variable(name)} must be an integer, not {text!r}") from None


def set_limits(**limits: int) -> dict[str, int]:
    """Change some limits for this process, and return all of them as they were before.

    >>> before = set_limits(exponent=50_000)
    >>> set_limits(**before)["exponent"]
    50000
    """
    for name in limits:
        if name not in DEFAULTS:
            raise PostLieError(f"there is no limit {name!r}; the limits are {', '.join(DEFAULTS)}")
    values = {name: require_integer(value, name, minimum=1) for name, value in limits.items()}
    before = {name: current(name) for name in DEFAULTS}
    _chosen.update(values)
    return before


def enforce(name: str, amount: int, what: str) -> None:
    """Refuse when `amount`, which `what` describes, is past the limit `name`."""
    limit = current(name)
    if amount > limit:
        shown = f"{amount:,}" if amount < 10**15 else f"about 10^{int(math.log10(amount))}"
        raise LimitError(
            f"{what} is {shown}, past the {name} limit of {limit:,}; "
            f"raise it with {_variable(name)} or postlie.set_limits({name}=...)"
        )
