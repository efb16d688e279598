"""`verify`: which laws a subject is tested on."""

from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from itertools import product
from typing import TypeAlias

import attrs

from postlie import work
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.morphism import Morphism
from postlie.framework.laws.law import Law, Scope
from postlie.framework.laws.report import Report
from postlie.framework.laws.run import Verification, affordable, default_degree, refuse_absurd_work
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.terms import Key, Terms
from postlie.instances.constructions.representations import Representation
from postlie.syntax.names import suggestion
from postlie.theorems.assumptions import may_have_more_poles, poles_of
from postlie.theorems.claims import claim_of, defining_laws
from postlie.theorems.identity import TextLaw, identity
from postlie.theorems.suites import laws_of

LawChoice: TypeAlias = str | Law

_KEYS_TO_LOOK_AT = 8


def verify(
    subject: object,
    degree: int | None = None,
    laws: Iterable[LawChoice] | LawChoice | None = None,
    *,
    samples: int | None = None,
    seed: int = 0,
    executor: Executor | None = None,
    progress: work.Progress | bool | None = None,
) -> Report:
    """Test the laws of one subject on basis tuples. For all algebras at once, see `prove`.

    The subject is an algebra, a Hopf algebra, a morphism, a functor, an operad or a post-group. A
    representation is tested through its semidirect product.

    `degree` bounds the total size of a tuple. Without it, one from 3 to 8 is picked that should
    take a few seconds, and on a large table the consequences of the axioms are only sampled.
    `laws` lists names, identities as text, and results of `law` and `identity`; "axioms" stands
    for those of the subject. A failed axiom skips the laws that need it, unless they are listed.

    With `samples`, each law on an infinite basis gets that many random tuples of the full size,
    which `seed` chooses. An `executor` shares the work and leaves the report the same; its workers
    must be able to import the subject's class. `progress` is called with the name of a law, the
    number of cases done and their total, or is `True` for a bar.

    >>> import postlie as pl
    >>> report = verify(pl.gl(2, splitting="qr"), degree=3)
    >>> report.ok, report["associator"].status, report["isomorphism_product"].status
    (True, 'proved', 'checked')
    """
    if isinstance(subject, Representation):
        subject, laws = subject.semidirect_sum, "axioms" if laws is None else laws
    selected = _select_laws(subject, laws)
    scope = Scope(
        0 if degree is None else require_integer(degree, "the degree"),
        None if samples is None else require_integer(samples, "samples", minimum=1),
        require_integer(seed, "the seed"),
    )
    with work.running(executor=executor, progress=progress):
        claim = claim_of(subject, selected)
        if tables := _tables_of(subject):
            scope = _with_density(scope, subject, tables[-1])
            if degree is None and samples is None and laws is None:
                selected = affordable(subject, selected, scope)
        if degree is None:
            scope = attrs.evolve(scope, degree=default_degree(subject, selected, scope))
        refuse_absurd_work(subject, selected, scope)
        return Verification(
            subject,
            selected,
            scope,
            degree_is_default=degree is None,
            skips_dependants=laws is None,
            claim=claim,
            poles=poles_of(subject, scope),
            is_generic=may_have_more_poles(subject),
        ).carry_out()


def _tables_of(subject: object) -> list[Algebra]:
    """The subject, or the ends of a morphism, if all are Lie algebras of finite dimension."""
    ends = [subject.domain, subject.codomain] if isinstance(subject, Morphism) else [subject]
    tables = [g for g in ends if isinstance(g, LieAlgebra) and g.dimension]
    return [*tables] if len(tables) == len(ends) else []


def _with_density(scope: Scope, subject: object, g: Algebra) -> Scope:
    """From a fixed sample of the table of g, and of the images under a morphism."""

    def usual_length(values: Iterable[Terms]) -> int:
        lengths = [len(terms) for terms in values if terms]
        return sum(lengths) // len(lengths) if lengths else 1

    def some(algebra: Algebra) -> list[Key]:
        keys = list(algebra.finite_keys)
        return keys[:: len(keys) // _KEYS_TO_LOOK_AT + 1]

    entries = (
        g.operation_memos[name][pair]
        for name in g.arities
        if g.arities[name] == 2
        for pair in product(some(g), repeat=2)
    )
    scope = attrs.evolve(scope, terms_of_products=usual_length(entries))
    if not isinstance(subject, Morphism):
        return scope
    images = (subject.image_memo[key] for key in some(subject.domain))
    return attrs.evolve(scope, terms_of_images=usual_length(images))


def _select_laws(subject: object, wanted: Iterable[LawChoice] | LawChoice | None) -> list[Law]:
    """The wanted laws, each once, in the order given; by default all of the subject's."""
    known = {law.name: law for law in laws_of(subject)}
    if wanted is None:
        return list(known.values())
    items = wanted if isinstance(wanted, Iterable) and not isinstance(wanted, str) else [wanted]
    chosen: dict[str, Law] = {}
    for law in (law for item in items for law in _resolve(item, subject, known)):
        if chosen.setdefault(law.name, law) != law:
            raise PostLieError(f"two different laws are named {quoted(law.name)}")
    if not chosen:
        raise PostLieError("the list of laws is empty; leave it out to test them all")
    return list(chosen.values())


def _resolve(name: object, subject: object, known: dict[str, Law]) -> Sequence[Law]:
    if isinstance(name, str) and "=" in name:
        name = identity(name)
    if isinstance(name, TextLaw):
        return [name.law_on(subject)]
    if isinstance(name, Law):
        return [name]
    if callable(name):
        raise OperandError(f"decorate the function {quoted(name)} with @postlie.law")
    if not isinstance(name, str):
        raise OperandError(f"expected a law or the name of one, not {quoted(name)}")
    if name in known:
        return [known[name]]
    if name == "axioms":
        return defining_laws(subject)[1]
    raise PostLieError(f"unknown law {quoted(name)}{suggestion(name, [*known, 'axioms'])}")
