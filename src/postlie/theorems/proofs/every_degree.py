"""Compare the normal forms of the two sides of an identity in U(g), and write down the steps."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import product
from typing import TypeAlias

import attrs

from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.display.boxes import Indented, Page, Prose, Rows, Typed
from postlie.errors import LimitError
from postlie.framework.hopf.hopf_algebra import HopfAlgebra
from postlie.framework.laws.law import Law, LawValue, SidePairs
from postlie.framework.laws.points import LINEAR, Degree
from postlie.framework.laws.quantifiers import ForAll, itself
from postlie.framework.laws.scanning import coefficients
from postlie.framework.linear.terms import Terms, combination
from postlie.syntax import nodes
from postlie.syntax.nodes import Node, descendants, fold
from postlie.syntax.printer import printed
from postlie.theorems.formulas.evaluation import Compiled
from postlie.theorems.formulas.formula import TextFormula
from postlie.theorems.formulas.setting import Setting, TermsMap, ValueSpace
from postlie.theorems.proofs.normal_forms import (
    GroupLikeWords,
    LooksAtBasisError,
    NoNormalFormError,
    PaperRule,
    WordsOnVariables,
)
from postlie.theorems.proofs.star_antipode import LettersOnLetters, simplified_around_star

#: The degree of each variable in U(g), and `None` for each variable in g.
_Degrees: TypeAlias = Mapping[str, Degree | None]
#: Gives the two sides of each equation, from the terms of the variables.
_Evaluate: TypeAlias = Callable[[GroupLikeWords, tuple[Terms, ...]], SidePairs]

#: The rules of `simplified_around_star`.
_REWRITING = (PaperRule.COMPOSITION, PaperRule.STAR_HOPF)
_MOST_STEPS = 30
_MOST_TERMS_IN_STEPS = 5_000
_LONGEST_FORM = 400


@attrs.frozen
class RewritingStep:
    """An expression, its normal form, and the statements of the paper that lead there."""

    expression: str
    normal_form: str
    by: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.expression} = {self.normal_form}"


@attrs.frozen(kw_only=True)
class FormComparison:
    """What the normal forms show."""

    are_equal: bool
    #: Whether unequal forms leave no rule untried, so that a witness is to be expected.
    is_conclusive: bool = False
    #: Why they show nothing, if they are not equal.
    reason: str | None = None
    #: The values of the parameters at which they are equal.
    conditions: tuple[Scalar, ...] = ()
    rules: tuple[PaperRule, ...] = ()
    #: Why the variables may be taken group-like.
    opening: tuple[str, ...] = ()
    steps: tuple[RewritingStep, ...] = ()

    @property
    def sources(self) -> tuple[str, ...]:
        return _sources(self.rules)

    def as_page(self) -> Page:
        """The derivation."""
        yield from map(Prose, self.opening)
        yield Indented(
            [
                Prose(Typed(str(step)), f"   ({', '.join(step.by)})" if step.by else "")
                for step in self.steps
            ]
        )
        yield Prose("The two sides have the same normal form. This rests on:")
        yield Indented([Rows([(rule.source, (_shown(rule),)) for rule in self.rules])])


class InNormalForms(Setting):
    """g lies within the words, and φ identifies U(ḡ) with them under ∗."""

    def __init__(self, forms: GroupLikeWords) -> None:
        self._forms, self.ring = forms, forms.ring

    def operation(self, name: str) -> Callable[..., Terms]:
        if name == nodes.BLACK_TRIANGLE:
            act, bracket = self._forms.act_terms, self._forms.bracket_terms
            return lambda x, y: combination((1, act(x, y)), (1, bracket(x, y)))
        return self._forms.operation_on_terms("product" if name == nodes.TRIANGLE else name)

    def hopf(self, space: ValueSpace) -> HopfAlgebra:
        return self._forms.star_algebra() if space is ValueSpace.DOUBLE else self._forms

    def wrapper(self, space: ValueSpace, rank: int) -> Callable[[Terms], LawValue]:
        return super().wrapper(ValueSpace.HOPF, rank)

    def phi(self, *, inverse: bool) -> TermsMap:
        self._forms.used.add(PaperRule.THEOREM)
        return super().phi(inverse=inverse)


def compare_normal_forms(
    formula: TextFormula, ring: Ring, *, is_commutative: bool
) -> FormComparison:
    """For an identity as text."""
    written = formula
    degrees = {
        name: None if space is ValueSpace.ALGEBRA else formula.degree(name)
        for name, space in formula.spaces.items()
    }

    def evaluate(forms: GroupLikeWords, arguments: tuple[Terms, ...]) -> SidePairs:
        return Compiled(formula, InNormalForms(forms))(*arguments)

    comparison, forms = _compare(evaluate, degrees, ring, is_commutative)
    if (
        not (comparison.are_equal or comparison.is_conclusive)
        and nodes.STAR_ANTIPODE in formula.calls
    ):
        formula = simplified_around_star(formula)
        comparison, forms = _compare(evaluate, degrees, ring, is_commutative)
        rules = {*comparison.rules, *_REWRITING}
        comparison = attrs.evolve(
            comparison, rules=tuple(rule for rule in PaperRule if rule in rules)
        )
    if not comparison.are_equal:
        return comparison
    opening = _opening(degrees)
    if PaperRule.THEOREM in comparison.rules:
        opening += ("Through φ, the product of U(ḡ) is written as ∗.",)
    steps = _steps(formula, degrees, forms, is_rewritten=formula is not written)
    return attrs.evolve(comparison, opening=opening, steps=steps)


def compare_values_of(law: Law, ring: Ring, *, is_commutative: bool) -> FormComparison:
    """For a multilinear function, which is simply called on normal forms."""
    assert isinstance(law.quantifier, ForAll)
    degrees = {x: None if domain is itself else LINEAR for x, domain in law.quantifier.variables}
    sides: list[tuple[LawValue, LawValue]] = []

    def evaluate(forms: GroupLikeWords, arguments: tuple[Terms, ...]) -> SidePairs:
        forms.is_sealed = True
        try:
            sides[:] = law.equations(forms, *map(forms.wrap_terms, arguments))
        except (NoNormalFormError, LooksAtBasisError, LimitError):
            raise
        except Exception as error:
            # It has run on words without an error, so it needs something that only they have.
            raise NoNormalFormError(
                f"the function needs more than the operations ({error})"
            ) from None
        finally:
            forms.is_sealed = False
        return sides

    comparison, _ = _compare(evaluate, degrees, ring, is_commutative)
    steps = tuple(RewritingStep("left = right", _shortened(left), ()) for left, _ in sides)
    return attrs.evolve(comparison, opening=_opening(degrees), steps=steps[:_MOST_STEPS])


def _compare(
    evaluate: _Evaluate, degrees: _Degrees, ring: Ring, is_commutative: bool
) -> tuple[FormComparison, GroupLikeWords]:
    """Try the unique forms first. If S∗ is in the way, try those that have it."""
    candidates = [WordsOnVariables(ring, is_commutative=is_commutative), LettersOnLetters(ring)]
    if is_commutative:
        candidates.append(LettersOnLetters(ring, is_commutative=True))
    for forms in candidates:
        try:
            residues = _residues(evaluate, forms, degrees)
        except (NoNormalFormError, LimitError) as error:
            reason = f"there is no normal form, since {error}"
            continue
        if not residues:
            rules = tuple(rule for rule in PaperRule if rule in {PaperRule.HOPF, *forms.used})
            return FormComparison(are_equal=True, rules=rules), forms
        is_free_post_group = None not in degrees.values() and not is_commutative
        if isinstance(forms, WordsOnVariables) or is_free_post_group:
            conditions = tuple(map(exported, ring.conditions(residues))) if ring.parameters else ()
            reason = "the two sides have different normal forms"
            unequal = FormComparison(are_equal=False, reason=reason, conditions=conditions)
            return attrs.evolve(unequal, is_conclusive=True), forms
        beside = "in a pre-Lie algebra" if is_commutative else "beside variables from g"
        reason = f"the normal forms differ, but with S∗ they are not unique {beside}"
    return FormComparison(are_equal=False, reason=reason), forms


def _residues(evaluate: _Evaluate, forms: GroupLikeWords, degrees: _Degrees) -> set[Scalar]:
    """The coefficients of left − right. Only conditions on parameters need them all."""
    found: set[Scalar] = set()
    for arguments in _generic_values(forms, degrees):
        for left, right in evaluate(forms, arguments):
            found.update(coefficients(left - right) if left != right else ())
        if found and not forms.ring.parameters:
            break
    return found


def _generic_values(forms: GroupLikeWords, degrees: _Degrees) -> Iterator[tuple[Terms, ...]]:
    """Where the degree is d, the sums of up to d group-like elements decide the polarisations."""

    def values(name: str, degree: Degree | None) -> list[Terms]:
        if degree is None:
            return [forms.variable(name, is_group_like=False)]
        names = (
            [name] if degree.highest == 1 else [f"{name}[{n + 1}]" for n in range(degree.highest)]
        )
        letters = [(1, forms.variable(each, is_group_like=True)) for each in names]
        return [combination(*letters[:n]) for n in range(min(degree.lowest, 1), len(letters) + 1)]

    return product(*(values(name, degree) for name, degree in degrees.items()))


def _opening(degrees: _Degrees) -> tuple[str, ...]:
    words = {name: degree for name, degree in degrees.items() if degree is not None}
    A, span = next(iter(words), ""), "U(g) is spanned by the coefficients of the group-like exp(ta)"
    if {*words.values()} == {LINEAR}:
        return (
            f"{span}, and both sides are linear.",
            f"So take {', '.join(words)} group-like: each leg of {A} is {A}, and S({A}) is {A}⁻¹.",
        )
    bounds = ", ".join(f"{degree.highest} for {name}" for name, degree in words.items())
    return (
        f"{span}, so take sums of those.",
        f"All sums with at most so many terms were compared: {bounds}. The longest give:",
    )


def _steps(
    formula: TextFormula, degrees: _Degrees, forms: GroupLikeWords, *, is_rewritten: bool
) -> tuple[RewritingStep, ...]:
    *_, arguments = _generic_values(forms, degrees)
    steps: dict[str, RewritingStep] = {}
    most = 0 if is_rewritten or forms.spent > _MOST_TERMS_IN_STEPS else _MOST_STEPS
    for written, node, is_side in _parts(formula, degrees):
        text = printed(written, formula.notation).replace(nodes.TRIANGLE, "▷")
        if text in steps or (not is_side and len(steps) >= most):
            continue
        forms.start_afresh(_REWRITING if is_rewritten else ())
        alone = attrs.evolve(formula, equations=((node, Node("number", "0")),))
        ((value, _),) = Compiled(alone, InNormalForms(forms))(*arguments)
        form, by = _shortened(value), _sources(rule for rule in PaperRule if rule in forms.used)
        if (is_side or by) and form not in (text, f"({text})"):
            steps[text] = RewritingStep(text, form, by)
    return tuple(steps.values())


def _parts(formula: TextFormula, degrees: _Degrees) -> Iterator[tuple[Node, Node, bool]]:
    """The expressions to show, inner ones first: as written, as computed, and whether a side."""
    legs = (node for node in descendants(formula.root) if node.kind == "leg")
    is_plain = all(degrees.get(leg.children[0].text) == LINEAR for leg in legs)
    is_plain &= formula.calls.isdisjoint({nodes.PHI, nodes.PHI_INVERSE})
    computed = (side for sides in formula.equations for side in sides)
    for written, side in zip(formula.root.children, computed, strict=True):
        if is_plain:
            *inner, _ = descendants(fold(written, _without_legs))
            yield from ((node, node, False) for node in inner if node.kind == "call")
        yield written, side, True


def _without_legs(node: Node, operands: list[Node]) -> Node:
    return operands[0] if node.kind == "leg" else attrs.evolve(node, children=tuple(operands))


def _shortened(value: LawValue) -> str:
    text = str(value)
    return text if len(text) <= _LONGEST_FORM else f"{text[:_LONGEST_FORM]} …"


def _shown(rule: PaperRule) -> Typed | str:
    return Typed(rule.formula) if "=" in rule.formula else rule.formula


def _sources(rules: Iterable[PaperRule]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(rule.source for rule in rules))
