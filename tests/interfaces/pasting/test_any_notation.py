"""A random algebra, printed as a random author would, reads back; one changed token shows."""

import itertools
import random
import re

import pytest

import postlie as pl

BASIS = ["e1", "e2", "e3"]
#: Each coefficient with its spellings. Spaces part the tokens.
COEFFICIENTS = {
    "1": [""],
    "2": ["2", r"2 \cdot", "2 *", "2.0"],
    "1/3": [r"\frac{1}{3}", r"\tfrac13", "⅓", "( 1 / 3 )", r"0.\overline{3}", r"{1\over3}"],
    "alpha": [r"\alpha", "α", "𝛼", "alpha", r"\a"],
    "alpha^2": [r"\alpha ^2", "α ²", r"\alpha ^{2}"],
    "(alpha + 3)": [r"( \alpha + 3 )", r"\left( 3 + α \right)", r"\bigl( \a + 3 \bigr)"],
    "sqrt(5)": [r"\sqrt{5}", r"\sqrt5", "sqrt(5)", "√5"],
    "3/alpha": [r"\frac{3}{\alpha}", r"3 \alpha ^{-1}", "3 α ⁻¹"],
}
PRODUCTS = [
    [r"\triangleright", "▷", "|>", r"\rhd", "⊳"],
    [r"\circ", "∘"],
    [r"\cdot", "·", "⋅"],
    [r"\ast", "∗", "*"],
]
BRACKETS = [[("[", "]"), (r"\left[", r"\right]")], [(r"\{", r"\}"), (r"\lbrace", r"\rbrace")]]
FONTS = [["e", "𝑒", r"\mathit{e}"], [r"\mathbf{e}", r"\bm{e}", r"{\bf e}", "𝐞"]]
GAPS = [", ", "; ", r", \quad ", r" \\ ", r", \label{a} \\[1ex] ", "$, $", ",\n", r" \text{ and } "]
CONDITIONS = [r"\alpha \neq 7", "α ≠ 7", r"\a \in \mathbb{C} \setminus \{ 7 \}", r"α \not= 7"]
PREAMBLE = r"\newcommand{\a}{\alpha} "


class Author:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.choose = self.random.choice
        self.signs, self.fences, self.font = map(self.choose, (PRODUCTS, BRACKETS, FONTS))

    def name(self, name):
        index = self.choose([f"_{name[1]}", f"_{{{name[1]}}}", "₁₂₃"[int(name[1]) - 1]])
        return self.choose(self.font) + index

    def value(self):
        tokens, terms = [], []
        for name in self.random.sample(BASIS, self.choose([1, 2])):
            c, is_negative = self.choose([*COEFFICIENTS]), self.random.random() < 0.4
            tokens += [self.choose("-−")] if is_negative else ["+"] if tokens else []
            tokens += [*self.choose(COEFFICIENTS[c]).split(), self.name(name)]
            terms.append(f"{'-' if is_negative else '+'} ({c}) {name}")
        return tokens, " ".join(terms)

    def entry(self, operation, a, b):
        if operation == "product":
            return [self.name(a), self.choose(self.signs), self.name(b)]
        opening, closing = self.choose(self.fences)
        return [opening, self.name(a), ",", self.name(b), closing]

    def algebra(self):
        """The formulas, each a list of tokens, and the table that they mean."""
        formulas, entries = [], {"bracket": {}, "product": {}}
        pairs = itertools.combinations(BASIS, 2), itertools.product(BASIS, BASIS)
        for operation, choices in zip(entries, pairs, strict=True):
            for pair in self.random.sample([*choices], 2):
                tokens, entries[operation][pair] = self.value()
                formulas.append([*self.entry(operation, *pair), self.choose(["=", ":="]), *tokens])
        self.random.shuffle(formulas)
        formulas.append(self.choose(CONDITIONS).split())
        return formulas, pl.from_table(BASIS, *entries.values(), "alpha", nonzero=["alpha - 7"])

    def text(self, formulas):
        return PREAMBLE + "".join(" ".join(tokens) + self.choose(GAPS) for tokens in formulas)


@pytest.mark.parametrize("seed", range(60))
def test_a_random_algebra_reads_back(seed):
    author = Author(seed)
    formulas, g = author.algebra()
    assert pl.from_relations(author.text(formulas), BASIS, "alpha") == g


OTHERS = [
    *("e_1", "e_2", "x", "4", r"\alpha", r"\beta", "i", "-", "+", "/", "=", "(", ")", "[", "]"),
    *(
        "'",
        "^+",
        "^3",
        "_1",
        r"\bar",
        r"\mathfrak{e}_1",
        r"\bullet",
        r"\pm",
        r"\dots",
        "!",
        "|",
        "<",
    ),
    *(r"\sum", r"\otimes", "not", "if", "or", ":", r"\foo", "?", "≠"),
]


def meaning(token):
    """What synonyms share."""
    name = token.translate(str.maketrans("₁₂₃−", "123-", "_{}"))
    groups = [*COEFFICIENTS.values(), ["=", ":="], ["≠", r"\neq", r"\not="]]
    groups += [["(", r"\left(", r"\bigl("], [")", r"\right)", r"\bigr)"]]
    groups += [["[", r"\left["], ["]", r"\right]"], ["-", "−"]]
    return next((group[0] for group in groups if token in group), re.sub(r"𝑒|.mathite", "e", name))


def is_synonym(before, after):
    """A plus may stand before any term, a dot after a coefficient, a colon for a comma."""
    idle = ("+", r"\cdot", "*", ":")
    first, second = ([meaning(t) for t in tokens if t not in idle] for tokens in (before, after))
    return first == second


@pytest.mark.parametrize("seed", range(30))
def test_one_changed_token_shows(seed):
    author = Author(seed)
    formulas, g = author.algebra()
    for _ in range(20):
        row = author.random.randrange(len(formulas))
        tokens, place = [*formulas[row]], author.random.randrange(len(formulas[row]))
        other = author.choose(OTHERS)
        tokens[place : place + 1] = author.choose([[], [other], [other, tokens[place]]])
        text = author.text([*formulas[:row], tokens, *formulas[row + 1 :]])
        try:
            changed = pl.from_relations(text, BASIS, "alpha")
        except pl.PostLieError:
            continue
        assert changed != g or is_synonym(formulas[row], tokens), (formulas[row], tokens)
