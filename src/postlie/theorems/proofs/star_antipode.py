"""Normal forms that have S∗.

Words are taken apart into ∗-products of letters, which act one after the other.

For a group-like letter m there are two new kinds of letter. S∗(m) ▷ l undoes m ▷ l, and
t = S∗(m⁻¹) is the letter with t ▷ m = t. Then S∗(m) is (S∗(m) ▷ m)⁻¹, and m⁻¹ acts as S∗(t).

On group-like variables alone this is the free post-group. A word with a variable from g in
front of an inverse is no finite sum of ∗-products of letters, and so has no S∗ here.
"""

import attrs

from postlie.arithmetic.scalars.ring import Ring
from postlie.framework.linear.terms import Terms, combination
from postlie.syntax.nodes import STAR, STAR_ANTIPODE, TRIANGLE, Node
from postlie.theorems.formulas.formula import TextFormula
from postlie.theorems.proofs.normal_forms import (
    GroupLikeWords,
    LetterParts,
    LetterWord,
    NoNormalFormError,
    PaperRule,
)


class LettersOnLetters(GroupLikeWords):
    """Every letter is made from the variables by letters acting, and by undoing that."""

    def __init__(self, ring: Ring, *, is_commutative: bool = False) -> None:
        super().__init__(ring, is_commutative=is_commutative)
        #: For each letter S∗(m) ▷ l, the pair m, l.
        self._undone: dict[str, tuple[str, str]] = {}
        #: For each letter t = S∗(m⁻¹), the letter m.
        self._fixed: dict[str, str] = {}

    def _on_letter(self, word: LetterWord, letter: str) -> Terms:
        if len(word) == 1:
            return {self._letter_on_letter(word[0], letter): 1}
        if (parts := self._taken_apart(word)) is None:
            return {self._acted_on(word, letter): 1}
        self.used.add(PaperRule.COMPOSITION)
        (rest, excess), target = parts, {(letter,): 1}
        inner = self.act_terms({word[:1]: 1}, self.act_terms(rest, target))
        return combination((1, inner), (-1, self.act_terms(excess, target)))

    def _taken_apart(self, word: LetterWord) -> tuple[Terms, Terms] | None:
        """The rest and the excess in word = l ∗ rest − excess, for its first letter l."""
        first, others = word[:1], word[1:]
        if self._weight(first) and not all(letter in self._letters for letter in others):
            return None
        undoing = self.star_algebra().antipode_memo[self._group_like_part(first)]
        rest = self.act_terms(undoing, {others: 1})
        return rest, combination((1, self.star_terms({first: 1}, rest)), (-1, {word: 1}))

    def _letter_on_letter(self, actor: str, letter: str) -> LetterWord:
        if actor not in self._letters:
            return self._undoing(self._fixed_letter(self._inverses[actor]), letter)
        if letter in self._undone and self._undone[letter][0] == actor:
            self.used |= {PaperRule.STAR_HOPF, PaperRule.COMPOSITION}
            return (self._undone[letter][1],)
        return (actor,) if self._fixed.get(actor) == letter else self._acted_on((actor,), letter)

    def _undoing(self, actor: str, letter: str) -> LetterWord:
        """S∗(actor) ▷ letter."""
        self.used |= {PaperRule.STAR_HOPF, PaperRule.COMPOSITION}
        parts = self._letters[letter]
        if parts.actor == (actor,):
            return (parts.target,)
        if letter == actor and actor in self._fixed:
            return (self._fixed[actor],)
        text = f"(S∗({actor}) ▷ {letter})"
        self._undone[text] = actor, letter
        # S∗(m) is the inverse of the letter S∗(m) ▷ m, which may be this very letter.
        (inverse,) = (text,) if letter == actor else self._undoing(actor, actor)
        return self._letter(text, LetterParts(parts.weight, (f"{inverse}⁻¹",), letter))

    def _fixed_letter(self, letter: str) -> str:
        """S∗(letter⁻¹)."""
        if letter in self._undone and len({*self._undone[letter]}) == 1:
            return self._undone[letter][0]
        self._fixed[text := f"S∗({letter}⁻¹)"] = letter
        return self._letter(text, LetterParts(0))[0]

    def star_antipode_on_basis(self, word: LetterWord) -> Terms:
        if not word:
            return {(): 1}
        self.used.add(PaperRule.STAR_HOPF)
        starred = self.star_algebra()
        if len(word) > 1:
            if (parts := self._taken_apart(word)) is None:
                raise NoNormalFormError("S∗ meets an element of g in front of an antipode")
            rest, excess = map(starred.antipode_memo.apply, parts)
            product = self.star_terms(rest, starred.antipode_memo[word[:1]])
            return combination((1, product), (-1, excess))
        if self._weight(word):
            return self._solved_antipode_of(word, starred)
        if (letter := word[0]) not in self._letters:
            return {(self._fixed_letter(self._inverses[letter]),): 1}
        return {(self._inverses[self._undoing(letter, letter)[0]],): 1}


def simplified_around_star(formula: TextFormula) -> TextFormula:
    """Spares the words that cannot be taken apart, where the text shows how they were made."""
    equations = tuple((_simplified(left), _simplified(right)) for left, right in formula.equations)
    return attrs.evolve(formula, equations=equations)


def _simplified(node: Node) -> Node:
    def call(function: str, *operands: Node) -> Node:
        return _simplified(Node("call", function, operands))

    # A leg is known by the text of its expression, which must therefore stay as it is.
    if node.kind == "leg" or not node.children:
        return node
    first, *others = map(_simplified, node.children)
    if node.kind == first.kind == "call":
        if node.text == first.text == STAR_ANTIPODE:
            return first.children[0]
        if (node.text, first.text) == (STAR_ANTIPODE, STAR):
            return call(STAR, *(call(STAR_ANTIPODE, x) for x in reversed(first.children)))
        if (node.text, first.text) == (TRIANGLE, STAR):
            return call(TRIANGLE, first.children[0], call(TRIANGLE, first.children[1], *others))
    return attrs.evolve(node, children=(first, *others))
