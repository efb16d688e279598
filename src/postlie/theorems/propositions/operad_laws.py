"""The axioms of a symmetric operad, and of a morphism of operads."""

from functools import partial
from itertools import combinations, permutations, product

from postlie.arithmetic.combinatorics.permutations import (
    Permutation,
    adjacent_swaps,
    after,
    identity,
    substituted,
)
from postlie.framework.algebras.operad import Operad, Operation
from postlie.framework.algebras.operad_morphisms import OperadMorphism
from postlie.framework.laws.law import Arguments, SidePairs, stated
from postlie.theorems.propositions.operad_cases import ForAllOperations


def _inputs(m: int, *others: int) -> list[Arguments]:
    return [(i,) for i in identity(m)]


def _nested_inputs(m: int, n: int, last: int) -> list[Arguments]:
    return list(product(identity(m), identity(n)))


def _distinct_inputs(m: int, *others: int) -> list[Arguments]:
    return list(combinations(identity(m), 2))


def _swaps(m: int) -> list[Arguments]:
    return [(swap,) for swap in adjacent_swaps(m)]


def _permutation_and_swap(m: int) -> list[Arguments]:
    return list(product(permutations(identity(m)), adjacent_swaps(m) or [identity(m)]))


def _input_and_one_swap(m: int, n: int) -> list[Arguments]:
    pairs = [(swap, identity(n)) for swap in adjacent_swaps(m)]
    pairs += [(identity(m), swap) for swap in adjacent_swaps(n)]
    return [(i, *pair) for i in identity(m) for pair in pairs]


_PQ, _PQR = ("p", "q"), ("p", "q", "r")
_AN_INPUT = ForAllOperations(("p",), ("i",), _inputs, with_unit=True)

operad_axiom = partial(stated, needs=("operad_closure",))


def _within_basis(operation: Operation) -> Operation:
    component = operation.parent
    return component.wrap_terms(
        {k: c for k, c in operation.raw_terms.items() if component.has_key(k)}
    )


@stated(
    "1, p∘ᵢq and σ·p, σ = (i, i+1), equal their parts in the basis of the right arity",
    ForAllOperations(_PQ, ("i",), _inputs, with_unit=True),
)
def operad_closure(operad: Operad, p: Operation, q: Operation, i: int) -> SidePairs:
    swapped = [p.permute(swap) for swap in adjacent_swaps(p.arity)[i - 1 : i]]
    for operation in (operad.unit(), p.compose(i, q), *swapped):
        yield operation, _within_basis(operation)


@operad_axiom("1∘₁p = p = p∘ᵢ1", _AN_INPUT)
def operad_unit(operad: Operad, p: Operation, i: int) -> SidePairs:
    yield operad.unit().compose(1, p), p
    yield p.compose(i, operad.unit()), p


@operad_axiom("(p∘ᵢq)∘ᵢ₊ⱼ₋₁r = p∘ᵢ(q∘ⱼr)", ForAllOperations(_PQR, ("i", "j"), _nested_inputs))
def operad_sequential(
    operad: Operad, p: Operation, q: Operation, r: Operation, i: int, j: int
) -> SidePairs:
    yield p.compose(i, q).compose(i + j - 1, r), p.compose(i, q.compose(j, r))


@operad_axiom(
    "(p∘ᵢq)∘ⱼ₊ₙ₋₁r = (p∘ⱼr)∘ᵢq, for i < j and q of arity n",
    ForAllOperations(_PQR, ("i", "j"), _distinct_inputs),
)
def operad_parallel(
    operad: Operad, p: Operation, q: Operation, r: Operation, i: int, j: int
) -> SidePairs:
    yield p.compose(i, q).compose(j + q.arity - 1, r), p.compose(j, r).compose(i, q)


@operad_axiom(
    "id·p = p and τ·(σ·p) = (τσ)·p",
    ForAllOperations(
        ("p",),
        ("σ", "τ"),
        _permutation_and_swap,
        ", with every σ and τ = (k, k+1)",
        with_unit=True,
        permutes=True,
    ),
)
def operad_action(operad: Operad, p: Operation, sigma: Permutation, tau: Permutation) -> SidePairs:
    yield p.permute(identity(p.arity)), p
    yield p.permute(sigma).permute(tau), p.permute(after(tau, sigma))


@operad_axiom(
    "σ·p composed with τ·q at σ(i) is p∘ᵢq, permuted by σ with τ in the place of σ(i)",
    ForAllOperations(
        _PQ, ("i", "σ", "τ"), _input_and_one_swap, ", with σ or τ = (k, k+1) and the other id"
    ),
)
def operad_equivariance(
    operad: Operad, p: Operation, q: Operation, i: int, sigma: Permutation, tau: Permutation
) -> SidePairs:
    yield (
        p.permute(sigma).compose(sigma[i - 1], q.permute(tau)),
        p.compose(i, q).permute(substituted(sigma, sigma[i - 1], tau)),
    )


@stated("f(1) = 1 and f(p∘ᵢq) = f(p)∘ᵢf(q)", ForAllOperations(_PQ, ("i",), _inputs))
def operad_morphism_composition(f: OperadMorphism, p: Operation, q: Operation, i: int) -> SidePairs:
    yield f(f.domain.unit()), f.codomain.unit()
    yield f(p.compose(i, q)), f(p).compose(i, f(q))


@stated("f(σ·p) = σ·f(p)", ForAllOperations(("p",), ("σ",), _swaps, ", with σ = (k, k+1)"))
def operad_morphism_action(f: OperadMorphism, p: Operation, sigma: Permutation) -> SidePairs:
    yield f(p.permute(sigma)), f(p).permute(sigma)


OPERAD_LAWS = (
    operad_closure,
    operad_unit,
    operad_sequential,
    operad_parallel,
    operad_action,
    operad_equivariance,
)
OPERAD_MORPHISM_LAWS = (operad_morphism_composition, operad_morphism_action)
