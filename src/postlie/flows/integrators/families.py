"""The families of methods."""

from collections.abc import Iterable, Sequence
from typing import Self, Unpack

from postlie import limits
from postlie.display.boxes import Block, Grid, Line
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.flows.integrators.entries import (
    Scalars,
    listed,
    read_commutators,
    read_paths,
    read_scheme,
    read_tableau,
)
from postlie.flows.integrators.method import Method
from postlie.flows.integrators.order import ClassicalTheory
from postlie.flows.integrators.rounding import (
    shown,
)
from postlie.flows.integrators.scheme import Exponentials, Scheme


def tableau_grid(
    c: Sequence[object], A: Sequence[Sequence[object]], b: Sequence[object], is_explicit: bool
) -> Grid:
    def cells(row: Sequence[object], shown: int) -> list[Line]:
        return [(x,) if j < shown else () for j, x in enumerate(row)]

    # As in print, an explicit tableau shows only what is below the diagonal.
    count, numbered = len(b), enumerate(zip(c, A, strict=True))
    rows = (((node,), *cells(row, i if is_explicit else count)) for i, (node, row) in numbered)
    return Grid("c|" + "c" * count, (*rows, ((), *cells(b, count))), rules=(count,))


def generic_tableau(
    stages: int, explicit: bool, suffix: str = ""
) -> tuple[list[list[str]], list[str]]:
    """A name for each entry."""
    count = require_integer(stages, "the number of stages", minimum=1)
    limits.enforce("dimension", count * (count + 1), "the number of entries")
    gap, numbers = "_" if count > 9 else "", range(1, count + 1)
    A = [[f"a{i}{gap}{j}{suffix}" for j in numbers if j < i or not explicit] for i in numbers]
    return A, [f"b{i}{suffix}" for i in numbers]


class _ButcherMethod(Method):
    """A method that a Butcher tableau describes."""

    __slots__ = ()

    def _coefficients(self) -> Block:
        c, b, *A = ([*map(shown, listed(row, "a row"))] for row in (self.c, self.b, *self.A))
        return tableau_grid(c, A, b, self.is_explicit())


class _FromTableau(_ButcherMethod):
    __slots__ = ()

    def __init__(
        self,
        A: Iterable[object],
        b: Iterable[object],
        *,
        name: str | None = None,
        **scalars: Unpack[Scalars],
    ) -> None:
        self._fill(self._arranged(read_scheme(*read_tableau(A, b), 0, scalars)), name)

    @staticmethod
    def _arranged(scheme: Scheme) -> Scheme:
        """The scheme of this family, given the one that has one exponential for each row."""
        return scheme

    @classmethod
    def generic(cls, stages: int, *, explicit: bool = True) -> Self:
        """The method whose entries are the parameters a21, a31, …, b1, b2, …."""
        A, b = generic_tableau(stages, explicit)
        return cls(A, b, parameters=[name for row in (*A, b) for name in row])


class RungeKutta(_FromTableau):
    """Kᵢ = exp(Σ aᵢⱼKⱼ) ▷ f and Ψ(f) = exp(Σ bⱼKⱼ), explicit or implicit.

    Rows may be ragged, and an explicit `A` may leave out its empty first row. `Method` says
    what the entries and the options can be.

    >>> heun = RungeKutta([[], [1]], ["1/2", "1/2"])
    >>> heun.order(), heun.first_failure()
    (2, [[][]]: 1/2 = 1/3)
    """

    __slots__ = ()

    def _family(self) -> str:
        return "Runge–Kutta method"


class CrouchGrossman(_FromTableau):
    """Each entry of the tableau has an exponential of its own, the leftmost applied first.

    Kᵢ = (exp(aᵢ₁K₁) ⋯ exp(aᵢₛKₛ)) ▷ f and Ψ(f) = exp(b₁K₁) ⋯ exp(bₛKₛ).
    """

    __slots__ = ()

    _is_for_lie_groups = True

    @staticmethod
    def _arranged(scheme: Scheme) -> Scheme:
        def split(path: Exponentials) -> Exponentials:
            return tuple(
                (0,) * j + (entry,) + (0,) * (len(row) - j - 1)
                for row in path
                for j, entry in enumerate(row)
                if entry
            )

        stages = [split(path) for path in scheme.stages]
        return Scheme.of(scheme.ring, stages, split(scheme.update), scheme.commutators)

    def _family(self) -> str:
        return "Crouch–Grossman method"


class RKMK(_ButcherMethod):
    """The Runge–Kutta–Munthe-Kaas method on a tableau: with Uᵢ = Σ aᵢⱼKⱼ,

        Kᵢ = dexp⁻¹(Uᵢ, exp(Uᵢ) ▷ f) and Ψ(f) = exp(Σ bⱼKⱼ).

    dexp⁻¹ keeps `commutators` nested brackets, by default two fewer than the tableau's order.
    If the entries have parameters or nearly have a higher order, that may be too low a guide, and
    the default serves the highest order that so many stages can have.

    >>> heun = RungeKutta([[], ["1/3"], [0, "2/3"]], ["1/4", 0, "3/4"])
    >>> heun.lie_group_order(), RKMK(heun).lie_group_order()
    (2, 3)
    """

    __slots__ = ()

    _is_for_lie_groups = True

    def __init__(
        self, runge_kutta: RungeKutta, *, commutators: int | None = None, name: str | None = None
    ) -> None:
        if not isinstance(runge_kutta, RungeKutta):
            is_method = isinstance(runge_kutta, Method)
            given = runge_kutta._title() if is_method else runge_kutta
            hint = "; RungeKutta(m.A, m.b) is the tableau of any method m" if is_method else ""
            raise OperandError(f"RKMK takes a RungeKutta, not {quoted(given)}{hint}")
        plain = runge_kutta._given
        if commutators is None:
            order = ClassicalTheory(runge_kutta._given_tableau()).order_to_allow_for()
            commutators = max(order - 2, 0)
        counts = read_commutators(require_integer(commutators, "commutators"), len(plain.stages))
        self._fill(Scheme.of(plain.ring, plain.stages, plain.update, counts), name)

    @property
    def runge_kutta(self) -> RungeKutta:
        """The method on the same tableau, without commutators."""
        return RungeKutta(self.A, self.b, ring=self.ring)

    def _family(self) -> str:
        return "RKMK method"


class CommutatorFree(Method):
    """Kᵢ = (exp(…) ⋯ exp(…)) ▷ f and Ψ(f) = exp(…) ⋯ exp(…), with no brackets.

    A stage, like the update, is a list of exponentials, first applied first. An exponential is
    its weights on the earlier stages; a weight on any other stage makes the method implicit.

    >>> stages = [[], [["1/3"]], [[0, "2/3"]]]
    >>> CommutatorFree(stages, [["1/3"], ["-1/12", 0, "3/4"]]).lie_group_order()
    3
    """

    __slots__ = ()

    _is_for_lie_groups = True

    def __init__(
        self,
        stages: Iterable[object],
        update: Iterable[object],
        *,
        name: str | None = None,
        **scalars: Unpack[Scalars],
    ) -> None:
        self._fill(read_scheme(*read_paths(stages, update), 0, scalars), name)

    @classmethod
    def generic(
        cls,
        stages: int,
        exponentials: int | Sequence[int] = 1,
        update: int = 2,
        *,
        explicit: bool = True,
    ) -> Self:
        """The method with a parameter for every weight.

        Each stage has so many `exponentials`, given as one number or as one for each stage, and
        the `update` has its own number. Where there are several, a31_2 belongs to the second.
        """
        count = len(generic_tableau(stages, explicit)[1])
        is_list = isinstance(exponentials, list | tuple)
        given = listed(exponentials, "exponentials") if is_list else [exponentials] * count
        if len(given) != count:
            raise PostLieError(f"exponentials must be one number, or {count}: one for each stage")
        lengths = [require_integer(n, "a number of exponentials") for n in (*given, update)]
        limits.enforce("dimension", count * sum(lengths), "the number of entries")

        def row(place: int, suffix: str) -> list[str]:
            A, b = generic_tableau(count, explicit, suffix)
            return [*A, b][place]

        paths = [
            [row(i, f"_{k + 1}" if n > 1 else "") for k in range(n)] for i, n in enumerate(lengths)
        ]
        return cls(paths[:-1], paths[-1], parameters=[x for p in paths for r in p for x in r])

    def _family(self) -> str:
        return "commutator-free method"
