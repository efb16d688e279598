"""That a functor leads into its target: each identity there, in the free algebra of the source."""

from collections.abc import Iterator

import attrs

from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.algebras.axioms import evaluated
from postlie.framework.identities.presentation import Identity
from postlie.framework.identities.writing import letters
from postlie.framework.laws.law import Arguments, Cases, Equations, Law, Quantifier, Scope
from postlie.instances.constructions.functors import Functor


class _FreeGenerators(Cases):
    """One case, of which any other in any algebra of the source is an image."""

    def __init__(self, functor: Functor, variables: tuple[str, ...]) -> None:
        operations = functor.source.presentation.operations
        is_clear = functor.source.operations.keys().isdisjoint(variables)
        names = variables if is_clear else letters(len(variables), operations)
        self._generators = functor.source.free(names).generators() if names else ()
        self.count, self.status = 1, "proved"
        self.description = "all elements of all algebras of the source"

    def between(self, start: int, stop: int) -> Iterator[Arguments]:
        return iter([self._generators][start:stop])


@attrs.frozen
class _InEveryAlgebra(Quantifier):
    """Also the equations of its law, so that two laws for one identity are equal."""

    identity: Identity

    @property
    def names(self) -> tuple[str, ...]:
        return self.identity.variables

    def cases(self, subject: Functor, scope: Scope) -> Cases:
        return _FreeGenerators(subject, self.names)

    def work(self, subject: Functor, scope: Scope) -> int:
        # The free algebra has its own limits.
        return 1

    def __call__(self, functor: Functor, *generators: AlgebraElement) -> Equations:
        for free in {x.parent for x in generators}:
            values = {name: x.raw_terms for name, x in zip(self.names, generators, strict=True)}
            sides = self.identity.left, self.identity.right
            left, right = (evaluated(functor(free), side, values) for side in sides)
            yield free.wrap_terms(left), free.wrap_terms(right)


def functor_laws(functor: Functor) -> tuple[Law, ...]:
    by_name = {each.name: _InEveryAlgebra(each) for each in functor.target.presentation.identities}
    return tuple(Law(name, q.identity.formula, q, q) for name, q in by_name.items())
