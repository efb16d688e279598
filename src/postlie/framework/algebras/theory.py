"""What an algebra knows of its variety."""

import attrs

from postlie.display.boxes import EQUALS, Indented, Page, Prose
from postlie.display.notebook import Displayed
from postlie.framework.identities.presentation import BRACKET, Presentation
from postlie.framework.identities.writing import Writer, letters
from postlie.memo import HasCaches

_FORMAT = 1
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

    @property
    def operations(self) -> dict[str, int]:
        """The name of each operation, with its arity."""
        return {operation.name: operation.arity for operation in self.presentation.operations}

    @property
    def identities(self) -> tuple[str, ...]:
        """As text that `variety` and `where` read."""
        written = Writer(self.presentation.operations).sum_text
        sides = ((identity.left, identity.right) for identity in self.presentation.identities)
        return tuple(f"{written(left)} == {written(right)}" for left, right in sides)

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON."""
        return {
            "format": _FORMAT,
            "name": self.name,
            "description": self.description,
            "operations": [attrs.asdict(operation) for operation in self.presentation.operations],
            "identities": list(self.identities),
        }

    def as_page(self) -> Page:
        operations, identities = self.presentation.operations, self.presentation.identities
        writer = Writer(operations)
        written: list[object] = []
        for op in operations:
            monomial = op.name, *letters(op.arity, operations)
            name = f" ({op.name})" * (op.symbol is not None and op.name != BRACKET)
            written += [writer.spelt([(monomial, 1)]), name, ", "]
        title = f"The variety {self.name}" if self.name else "A variety"
        yield Prose(f"{title} with the operation{'s' * (len(operations) > 1)} ", *written[:-1], ":")
        sides = [(writer.spelt(i.left), EQUALS, writer.spelt(i.right)) for i in identities]
        yield Indented(sides or [Prose("no identities")])
        if self.description:
            yield Prose(self.description)

    def _title(self) -> str:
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


def with_article(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiouAEIOU' else 'a'} {noun}"
