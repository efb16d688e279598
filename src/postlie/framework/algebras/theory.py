"""What an algebra knows of its variety."""

from collections.abc import Callable, Mapping, Sized
from typing import Self

import attrs

from postlie.arithmetic.scalars.ring import Scalar, Values, require_parameters
from postlie.display.boxes import EQUALS, Indented, Page, Prose
from postlie.display.data import data_of
from postlie.display.notebook import Displayed
from postlie.framework.identities.presentation import BRACKET, Presentation, presented
from postlie.framework.identities.writing import Writer, letters
from postlie.memo import HasCaches

#: Identities longer than this are counted in a sentence, and not quoted.
_LONGEST_NOUN = 60


@attrs.frozen(slots=False, repr=False)
class Theory(HasCaches, Displayed):
    """Named operations and their identities. `Variety` adds the algebras that satisfy them."""

    presentation: Presentation
    #: Its name in the catalogue, or the one that it was given.
    name: str | None = attrs.field(default=None, eq=False, kw_only=True)
    #: A sentence about it, such as whether it is the left or the right version.
    description: str | None = attrs.field(default=None, eq=False, kw_only=True)
    #: What a member is called in a sentence.
    noun: str = attrs.field(
        default=attrs.Factory(lambda self: noun_for(self.presentation), takes_self=True),
        eq=False,
        kw_only=True,
    )
    #: The parameters that `specialize` has set, with the texts of their values.
    point: tuple[tuple[str, str], ...] = attrs.field(default=(), eq=False, kw_only=True)

    @property
    def operations(self) -> dict[str, int]:
        """The name of each operation, with its arity."""
        return {operation.name: operation.arity for operation in self.presentation.operations}

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the scalars in its identities. Each of its algebras has them too."""
        return self.presentation.ring.parameters

    def specialize(self, values: "Values | None" = None, /, **named: object) -> Self:
        """The variety in which some or all parameters take values.

        >>> import postlie as pl
        >>> pl.variety(["m"], ["m(x, y) == k m(y, x)"], parameters="k").specialize(k=-1).identities
        ('m(x, y) == -m(y, x)',)
        """
        ring = self.presentation.ring
        point = require_parameters(ring, values, **named)
        return self.at(point, ring.specialize(point)[1])

    def at(self, point: Mapping[str, object], homomorphism: Callable[[Scalar], Scalar]) -> Self:
        """The variety of one of its algebras, after `homomorphism` has specialised that."""
        if not (fixed := [name for name in self.parameters if name in point]):
            return self
        writer = Writer(self.presentation.operations)
        identities = [writer.restated(i, homomorphism) for i in self.presentation.identities]
        left_open = [name for name in self.parameters if name not in point]
        presentation = presented(self.presentation.operations, identities, left_open)
        where = ", ".join(f"{name} = {point[name]}" for name in fixed)
        joint = "and" if " with " in self.noun else "with"
        is_unnamed = self.noun == noun_for(self.presentation)
        return attrs.evolve(
            self,
            presentation=presentation,
            point=(*self.point, *((name, str(point[name])) for name in fixed)),
            name=self.name and f"{self.name} at {where}",
            noun=noun_for(presentation) if is_unnamed else f"{self.noun} {joint} {where}",
        )

    @property
    def identities(self) -> tuple[str, ...]:
        """As text that `variety` and `where` read."""
        writer = Writer(self.presentation.operations)
        return tuple(map(writer.equation_text, self.presentation.identities))

    as_dict = data_of(
        "name",
        "description",
        "identities",
        "parameters",
        operations=lambda self: list(map(attrs.asdict, self.presentation.operations)),
    )

    def as_page(self) -> Page:
        operations, identities = self.presentation.operations, self.presentation.identities
        writer = Writer(operations)
        written: list[object] = []
        for op in operations:
            monomial = op.name, *letters(op.arity, operations)
            name = f" ({op.name})" if op.symbol and op.name != BRACKET else ""
            written += [writer.spelt([(monomial, 1)]), name, ", "]
        title = f"The variety {self.name}" if self.name else "A variety"
        if names := self.parameters:
            written[-1:] = f", and the {_plural('parameter', names)} {', '.join(names)}", ""
        yield Prose(f"{title} with the {_plural('operation', operations)} ", *written[:-1], ":")
        sides = [(writer.spelt(i.left), EQUALS, writer.spelt(i.right)) for i in identities]
        yield Indented(sides or [Prose("no identities")])
        if self.description:
            yield Prose(self.description)

    @property
    def title(self) -> str:
        """What the variety is called in a sentence."""
        if self.name:
            return f"the variety {self.name}"
        if self.noun.startswith("algebra of "):
            return self.noun.removeprefix("algebra of ")
        return "the variety of " + self.noun.replace(" with ", "s with ", 1)


def noun_for(presentation: Presentation) -> str:
    """What a member of a variety without a name is called."""
    formulas = [identity.formula for identity in presentation.identities]
    listed = " and ".join(formulas)
    if len(listed) > _LONGEST_NOUN or not listed:
        count = f"{len(formulas) or 'no'} identit{'y' if len(formulas) == 1 else 'ies'}"
        listed = f"{count} for {', '.join(op.name for op in presentation.operations)}"
    return f"algebra with {listed}"


def _plural(noun: str, items: Sized) -> str:
    return noun if len(items) == 1 else f"{noun}s"


def with_article(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiouAEIOU' else 'a'} {noun}"
