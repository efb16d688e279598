"""The operad of any variety."""

import attrs

from postlie.framework.algebras.interfaces import with_interface
from postlie.framework.algebras.multilinear import MultilinearOperad
from postlie.framework.algebras.operad import Operation
from postlie.framework.algebras.operad_morphisms import OperadMorphism, lifted
from postlie.framework.algebras.presented_free import FreeInVariety
from postlie.framework.algebras.theory import Theory
from postlie.framework.identities.dimensions import dimensions
from postlie.framework.identities.normal_forms import NormalForms
from postlie.framework.identities.presentation import Monomial, variables_in
from postlie.framework.identities.writing import Writer
from postlie.framework.linear.basis import ring_suffix


@attrs.frozen(slots=False, repr=False)
class VarietyOperad(MultilinearOperad):
    """What `V.operad()` builds. A key is a monomial in x1, …, xn."""

    variety: Theory
    abstract_class: type = attrs.field(eq=False)
    _shared_forms: NormalForms = attrs.field(eq=False)

    @property
    def lowest_arity(self) -> int:
        return min(self.variety.operations.values(), default=2)

    def lift(self, /, **images: Operation) -> OperadMorphism:
        """The morphism to any operad with these images of the variety's operations.

        >>> import postlie as pl
        >>> P = pl.variety("commutative").operad()
        >>> pl.variety("jordan").operad().lift(product=P("x · y"))("x ∘ y")
        x1 · x2
        """
        return lifted(self, images)

    def name_of(self, key: Monomial) -> str:
        return Writer(self.variety.presentation.operations).text(key)

    def _free_on(self, names: tuple[str, ...]) -> FreeInVariety:
        kind = with_interface(FreeInVariety, self.abstract_class)
        return kind(names, ring=self.ring, variety=self.variety, shared_forms=self._shared_forms)

    def _dimension(self, arity: int) -> int:
        return dimensions(self.variety.presentation, arity)[-1]

    def _candidates(self, names: tuple[str, ...]) -> list[Monomial]:
        return self._shared_forms.on(names).basis((1,) * len(names))

    def _labels_in(self, key: Monomial) -> list[str]:
        return list(variables_in(key))

    def _variables_in(self, text: str) -> list[str]:
        return [name for name in super()._variables_in(text) if name not in self.variety.operations]

    def __repr__(self) -> str:
        V = self.variety
        about = V.name or "; ".join([", ".join(V.operations), *V.identities])
        return f"operad({about}){ring_suffix(self.ring)}"
