"""Random rules, each as text and as a Python function that shares no code with postlie."""

from collections import Counter
from itertools import product
from operator import eq, ge, le, ne

from gmpy2 import mpq

RELATIONS = {">=": ge, "<=": le, "==": eq, "!=": ne}
CONGRUENCES = {
    "% 2 ==": lambda a, b: a % 2 == b,
    "% 3 ==": lambda a, b: a % 3 == b,
    "% 3 !=": lambda a, b: a % 3 != b,
    "% 4 <=": lambda a, b: a % 4 <= b,
}


class Form:
    def __init__(self, a, b, c):
        self.a, self.b, self.c = a, b, c

    def __call__(self, m, n):
        return self.a * m + self.b * n + self.c

    def __str__(self):
        return f"({self.a}) m + ({self.b}) n + ({self.c})"

    def minus(self, c):
        return Form(self.a, self.b, self.c - c)


class Term:
    """A multiple of L{index}: the factors over the divisors, where all guards hold."""

    def __init__(self, factors, guards=(), index=None, divisors=(), sign=None):
        self.factors, self.guards, self.divisors = factors, guards, divisors
        self.index, self.sign = index or Form(1, 1, 0), sign or Form(0, 0, 0)

    def __str__(self):
        guards = " ".join(f"when(({form}) {sign} 0)" for form, sign in self.guards)
        top = " ".join(f"({form})" for form in self.factors)
        bottom = "".join(f"/({form})" for form in self.divisors)
        return f"{guards} (-1)^({self.sign}) {top}{bottom} L{{{self.index}}}"

    def __call__(self, m, n):
        if not all((RELATIONS | CONGRUENCES)[sign](form(m, n), 0) for form, sign in self.guards):
            return 0
        value = mpq(-1 if self.sign(m, n) % 2 else 1)
        for form in self.factors:
            value *= form(m, n)
        for form in self.divisors:
            value /= form(m, n)
        return value


def form(random, spread=2):
    while True:
        a, b, c = (random.randint(-spread, spread) for _ in range(3))
        if a or b:
            return Form(a, b, c)


def disguised_zero(random):
    """Terms that add up to zero for a reason about integers. Every other one is spoilt a little."""
    f, g, index, slip = form(random), form(random), form(random, 1), random.random() < 0.5
    minus = Form(0, 0, -1)
    match random.randrange(9):
        case 0:  # a thin strip
            width = random.randint(0, 2)
            guards = [(f, ">="), (f.minus(width + slip), "<=")]
            return [Term([f.minus(c) for c in range(width + 1)], guards, index)]
        case 1:  # no integer point
            triple = Form(3 * f.a, 3 * f.b, 3 * f.c)
            return [Term([g], [(triple.minus(1), ">="), (triple.minus(2 + slip), "<=")], index)]
        case 2:  # indices that coincide on a line only
            other = Form(index.a + f.a, index.b + f.b, index.c + f.c + slip)
            return [Term([g], [(f, "==")], index), Term([minus, g], [(f, "==")], other)]
        case 3:  # two halves against the whole
            halves = [Term([g], [(f, ">=")], index), Term([g], [(f.minus(-1 - slip), "<=")], index)]
            return [*halves, Term([minus, g], [], index)]
        case 4:  # a pole that a guard keeps out
            rest = [] if slip else [Term([g], [(f, "==")], index)]
            return [Term([f, g], [(f, "!=")], index, [f]), Term([minus, g], [], index), *rest]
        case 5:  # the classes of a congruence against the whole
            classes = [Term([g], [(f.minus(c), "% 3 ==")], index) for c in (0, 1, 2 + slip)]
            return [*classes, Term([minus, g], [], index)]
        case 6:  # a sign against two parities
            odd = Term([g], [(f.minus(1 + slip), "% 2 ==")], index)
            return [Term([g], [], index, sign=f), Term([minus, g], [(f, "% 2 ==")], index), odd]
        case 7:  # a strip that misses a lattice
            guards = [(f, ">="), (f.minus(2 + slip), "<="), (f, "% 3 !="), (f.minus(1), "% 3 !=")]
            return [Term([g], [*guards, (f.minus(2 + slip), "% 4 <="), (f.minus(2), "!=")], index)]
        case _:  # a corner with a single point
            guards = [(f, ">="), (g, ">="), (Form(f.a + g.a, f.b + g.b, f.c + g.c - slip), "<=")]
            return [Term([f], guards, index)]


def system(random):
    """A bracket and a product. Many are post-Lie, and many miss it at few indices."""
    witt, opposite = Form(1, -1, 0), Form(-1, 1, 0)
    cut = Form(random.choice([1, -1]), 0, random.randint(-3, 2))
    bracket, product_ = random.choice(
        [
            ([Term([witt])], [Term([opposite], [(cut, ">=")])]),
            ([Term([witt])], [Term([opposite])]),
            ([], [Term([Form(0, 1, random.randint(-2, 2))])]),
            ([], [Term([form(random)], [(form(random), random.choice([*RELATIONS]))])]),
            ([], []),
        ]
    )
    for _ in range(random.randint(1, 2)):
        random.choice([bracket, product_]).extend(disguised_zero(random))
    return bracket, product_


def as_text(terms):
    return {"L{m},L{n}": " + ".join(map(str, terms)) or "0"}


def operation(terms):
    table = {}

    def on_basis(m, n):
        if (m, n) not in table:
            table[m, n] = [(t.index(m, n), c) for t in terms if (c := t(m, n))]
        return table[m, n]

    return lambda x, y: [(k, a * b * c) for m, a in x for n, b in y for k, c in on_basis(m, n)]


def axioms(bracket, product_):
    """For each axiom, a function that tells whether it fails at three indices."""
    b, p = operation(bracket), operation(product_)

    def differs(sides):
        def fails(*indices):
            total = Counter()
            for sign, side in zip((1, -1), sides(*([(i, 1)] for i in indices)), strict=True):
                for k, c in side:
                    total[k] += sign * c
            return any(total.values())

        return fails

    return {
        "antisymmetry": differs(lambda x, y, z=None: (b(x, y) + b(y, x), [])),
        "jacobi": differs(lambda x, y, z: (b(x, b(y, z)) + b(y, b(z, x)) + b(z, b(x, y)), [])),
        "derivation": differs(lambda x, y, z: (p(x, b(y, z)), b(p(x, y), z) + b(y, p(x, z)))),
        "associator": differs(
            lambda x, y, z: (
                p(b(x, y), z) + p(p(x, y), z) + p(y, p(x, z)),
                p(x, p(y, z)) + p(p(y, x), z),
            )
        ),
    }


def window(radius):
    return product(range(-radius, radius + 1), repeat=3)
