"""A law: equations between the values of its variables, and the cases to test them on."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from math import comb
from typing import Any, Literal, Protocol, TypeAlias

import attrs

from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.linear.element import Element

Status: TypeAlias = Literal["proved", "checked", "sampled", "failed", "undecided", "skipped"]
#: The value of a side or of a variable.
LawValue: TypeAlias = Element | Scalar
Arguments: TypeAlias = tuple[LawValue, ...]
SidePairs: TypeAlias = Iterable[tuple[LawValue, LawValue]]
#: Says why a law does not apply to a subject, or gives `None`.
Obstacle: TypeAlias = Callable[[Any], str | None]


@attrs.frozen
class Scope:
    """How far a run goes. With `samples`, random cases replace the exhaustive ones."""

    degree: int
    samples: int | None = None
    seed: int = 0
    #: For estimates: how many terms a product of two keys has as a rule, and the image of a key.
    terms_of_products: int = 1
    terms_of_images: int = 0

    def dense_work(self, size: int) -> int:
        """The work of a case of this size in U(g), if it is that of filling in dense tensors."""
        in_table = comb(2 * self.terms_of_products + size - 1, max(size - 1, 0))
        in_images = comb(2 * self.terms_of_images + size, size)
        return max(in_table, 2 * (self.terms_of_products + 1) * in_images)


class Cases(ABC):
    """A numbered list of arguments, smallest first, that is the same in every process."""

    count: int
    #: Further cases, which are known to hold without being run.
    settled: int = 0
    #: What the cases cover, in words.
    description: str
    #: The verdict that they justify if none of them fails.
    status: Status
    #: Why they do not decide the law, where one might expect them to.
    reason: str | None = None

    @abstractmethod
    def between(self, start: int, stop: int) -> Iterator[Arguments]:
        """The cases numbered from `start` up to but excluding `stop`."""


class Quantifier(ABC):
    """The "for all" in front of a law."""

    @property
    @abstractmethod
    def names(self) -> tuple[str, ...]:
        """The variables."""

    @abstractmethod
    def cases(self, subject: Any, scope: Scope) -> Cases: ...

    @abstractmethod
    def work(self, subject: Any, scope: Scope) -> int:
        """A quick estimate of the cost, in units of roughly one operation on a term."""


def _no_obstacle(subject: object) -> None:
    return None


@attrs.frozen(repr=False)
class Law:
    """A statement that `verify` can test on a subject, usually an algebra."""

    name: str
    formula: str
    quantifier: Quantifier
    #: Takes the subject and the variables, and yields pairs that must be equal. If it has
    #: `test_on(subject)`, that gives a quicker function which only tells whether a case holds.
    equations: Callable[..., SidePairs]
    #: The place in Ebrahimi-Fard, Lundervold and Munthe-Kaas.
    paper: str | None = None
    #: The axioms without which the statement has no meaning.
    needs: tuple[str, ...] = ()
    obstacle: Obstacle = _no_obstacle
    #: The polynomials in the parameters that the statement itself divides by.
    nonzero: tuple[Scalar, ...] = ()
    #: Errors that say that a map of the statement does not exist, which refutes it.
    refuted_by: tuple[type[Exception], ...] = attrs.field(default=(), kw_only=True)
    #: Whether `equations` only applies operations and adds, and so never looks at a key.
    is_formal: bool = attrs.field(default=False, kw_only=True)

    def _cases(self, subject: Any, scope: Scope) -> Cases:
        rules = _decider(subject)
        return rules.cases(self, subject, scope) if rules else self.quantifier.cases(subject, scope)

    def _work(self, subject: Any, scope: Scope) -> int:
        rules = _decider(subject)
        return rules.work(self, subject, scope) if rules else self.quantifier.work(subject, scope)

    def __repr__(self) -> str:
        return f"<law {self.name}: {self.formula}>"


class _Decider(Protocol):
    """Knows cases that decide formal laws on an infinite basis."""

    def cases(self, law: Law, subject: Any, scope: Scope) -> Cases: ...
    def work(self, law: Law, subject: Any, scope: Scope) -> int: ...


class ByRules(_Decider, Protocol):
    """What a subject knows if it comes from rules with indices."""

    @property
    def nonzero(self) -> tuple[Scalar, ...]: ...
    @property
    def takes_open_keys(self) -> bool: ...
    def joined(self, *others: "ByRules") -> "ByRules": ...
    def with_code(self, doubt: str) -> "ByRules": ...


def rules_of(subject: object) -> ByRules | None:
    """`None` unless the subject comes from rules with indices."""
    found: Callable[[], ByRules | None] | None = getattr(subject, "by_rules", None)
    return found() if found else None


def _decider(subject: object) -> _Decider | None:
    return rules_of(subject) or getattr(subject, "_by_summands", None)


def is_by_rules(subject: object) -> bool:
    """Whether no part of it is a user's code."""
    return (rules := rules_of(subject)) is not None and rules.takes_open_keys


def stated(
    formula: str,
    quantifier: Quantifier,
    *,
    paper: str | None = None,
    needs: tuple[str, ...] = (),
    obstacle: Obstacle = _no_obstacle,
    is_formal: bool = False,
) -> Callable[[Callable[..., SidePairs]], Law]:
    """Replace a module-level function that yields equations by the law of the same name."""

    def define(equations: Callable[..., SidePairs]) -> Law:
        # Pickle looks a function up by this path, and its own name now holds the law.
        equations.__qualname__ += ".equations"
        name = equations.__name__
        return Law(
            name, formula, quantifier, equations, paper, needs, obstacle, is_formal=is_formal
        )

    return define


def indexed_poles(subject: object) -> tuple[Scalar, ...]:
    """The denominators that have parameters and indices. A finite basis lists them one by one."""
    is_finite = getattr(subject, "dimension", None) is not None
    return () if is_finite or (rules := rules_of(subject)) is None else rules.nonzero
