"""Tasks on identities in Sweedler's notation. Each answer is the verdict."""

from math import comb

import postlie as pl


def verdict(text, words):
    proof = pl.prove(text, in_enveloping=words)
    return lambda: proof.status


def composed_actions(count):
    """A ∗-product of so many elements of g acts as they do one after the other."""
    names = [f"x{n}" for n in range(count)]
    nested = "".join(f"{name} ▷ (" for name in names) + "A B" + ")" * count
    return verdict(f"({' ∗ '.join(names)}) ▷ (A B) == {nested}", "A B")


def long_witness(length):
    """This power of id − ε under convolution vanishes on all shorter words."""
    words = ["ε(A)", "A"]
    words += [" ".join(f"A_({i + 1})" for i in range(n)) for n in range(2, length + 1)]
    terms = (f"({(-1) ** n * comb(length, n)}) {word}" for n, word in enumerate(words))
    return verdict(f"{' + '.join(terms)} == 0", "A")


def brace_relation(degree):
    law = pl.identity("A ∗ (B C) == (A₍₁₎ ∗ B) S(A₍₂₎) (A₍₃₎ ∗ C)", in_enveloping="A B C")
    report = pl.verify(pl.FreePostLie(), degree, law)
    return lambda: report.ok


TASKS = {
    "prove-actions": composed_actions,
    "refute-long-words": long_witness,
    "verify-brace": brace_relation,
}
SIZES = {"prove-actions": (6, 7), "refute-long-words": (8,), "verify-brace": (7,)}
