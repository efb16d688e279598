"""What an algebra knows of its variety."""

import attrs

from postlie.presentations.presentation import Presentation


@attrs.frozen(slots=False, repr=False)
class Theory:
    """Named operations and their identities. `Variety` adds the algebras that satisfy them."""

    _presentation: Presentation
    #: Its name in the catalogue.
    name: str | None = attrs.field(default=None, eq=False, kw_only=True)
    #: What a member is called in a sentence.
    _noun: str = attrs.field(default="algebra of its variety", eq=False, kw_only=True)

    @property
    def operations(self) -> dict[str, int]:
        """The name of each operation, with its arity."""
        return {operation.name: operation.arity for operation in self._presentation.operations}

    @property
    def identities(self) -> tuple[str, ...]:
        return tuple(identity.formula for identity in self._presentation.identities)

    def __repr__(self) -> str:
        return f"<variety {self.name or 'on ' + ', '.join(self.operations)}>"


def with_article(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiouAEIOU' else 'a'} {noun}"
