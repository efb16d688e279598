"""A short way to write a consequence of some relations as a sum of their instances.

The search spreads out from the goal until the instances span it. The shortest solution of that
linear system is NP-hard to find, so a walk over its basic solutions keeps the best that it meets.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import chain, islice
from random import Random
from typing import TypeAlias

from postlie import limits, work
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring, Scalar
from postlie.errors import PostLieError
from postlie.framework.identities.instances import Instance, Instances, direction
from postlie.framework.identities.monomials import Relation, Sum, homogeneous_parts, quotient
from postlie.framework.identities.operators import MOST_SLACK, operator_count
from postlie.framework.identities.presentation import Monomial
from postlie.framework.identities.symmetry import Symmetries
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Terms, add_into, collected, combination, pruned

Steps: TypeAlias = dict[Instance, Scalar]

#: The column of the goal in a system whose unknowns are the coefficients of instances.
_GOAL = -1
#: The bounds of one walk: further instances to choose from, exchanges, and multiplications.
_NEIGHBOURS, _EXCHANGES, _WORK = 400, 4_000, 1_500_000


def derive(goal: Sum, relations: list[Relation], field: Ring) -> Steps:
    """Instances that add up to the goal, in an order in which each rewrites what is left."""
    steps: Steps = {}
    for part in homogeneous_parts(goal):
        least = max(map(operator_count, part))
        tries = (_derive(part, relations, field, least + slack) for slack in range(MOST_SLACK + 1))
        if (found := next((each for each in tries if each is not None), None)) is None:
            raise PostLieError("no derivation of the goal from the identities was found")
        steps |= found
    return steps


def _derive(goal: Sum, relations: list[Relation], field: Ring, bound: int) -> Steps | None:
    symmetries = Symmetries(relations)
    # Sorting arguments for free shrinks the search, and the swaps are put in afterwards.
    sorted_instances = Instances(symmetries.others, symmetries, field, bound)
    swaps, plain = (
        Instances(some, Symmetries(), field, bound) for some in (symmetries.relations, relations)
    )
    if (found := _search(symmetries.sorted_sum(goal), sorted_instances)) is None:
        return None
    if symmetries.relations:
        found = _oriented(goal, found, sorted_instances)
        classes: defaultdict[Monomial, Sum] = defaultdict(dict)
        for term, c in remainder(goal, found).items():
            classes[symmetries.sort(term)[1]][term] = c
        for equal_terms in classes.values():
            found |= _search(equal_terms, swaps) or {}
        found = _shortened(goal, found, plain)
    return _ordered(goal, found, plain)


def remainder(goal: Sum, steps: Steps) -> Sum:
    return combination((1, goal), *((-c, instance.expand()) for instance, c in steps.items()))


def _search(goal: Sum, instances: Instances) -> Steps | None:
    if not goal:
        return {}
    span, chosen, columns = Span(instances.field), [], dict[Monomial, int]()

    def vector(terms: Sum) -> Terms:
        return {columns.setdefault(term, len(columns)): c for term, c in terms.items()}

    rest = vector(goal)
    for done, instance in enumerate(work.each(instances.near(goal)), start=1):
        if span.add(vector(instances.sum(instance))):
            chosen.append(instance)
            if not (rest := span.remainder(rest)):
                return _shortened(
                    goal, _solution(_system(goal, chosen, instances), chosen), instances
                )
        if not done % 1000:
            limits.enforce("terms", 50 * len(columns), "the size of the search for a derivation")
            limits.enforce("work", 100 * span.work, "the work of finding a derivation")
            work.report("derivation", len(chosen), len(columns))
    return None


def _system(goal: Sum, pool: list[Instance], instances: Instances) -> Span:
    """One equation for each monomial."""
    rows: dict[Monomial, Terms] = {term: {_GOAL: -c} for term, c in goal.items()}
    for column, instance in enumerate(pool):
        for term, c in instances.sum(instance).items():
            rows.setdefault(term, {})[column] = c
    return Span.of_equations(instances.field, rows.values(), last=[_GOAL])


def _solution(system: Span, pool: list[Instance]) -> Steps:
    return {pool[pivot]: rule[_GOAL] for pivot, rule in system.rules.items() if _GOAL in rule}


def _shortened(goal: Sum, steps: Steps, instances: Instances) -> Steps:
    random = Random(0)
    # With symbols, the walk would be slow, and would bring in new divisors.
    while len(steps) > 1 and instances.field == QQ:
        monomials = dict.fromkeys(chain(goal, *map(instances.sum, steps)))
        nearby = islice(
            instances.near(monomials), min(_NEIGHBOURS, 40 * len(steps)) + 4 * len(steps)
        )
        pool = list({direction(instances.sum(i)): i for i in chain(nearby, steps)}.values())
        system = _system(goal, pool, instances)
        for column in (column for column, instance in enumerate(pool) if instance in steps):
            if others := [pivot for pivot in system.users(column) if pool[pivot] not in steps]:
                system.exchange(others[0], column)
        shorter = _walk(system, pool, random)
        if len(shorter) >= len(steps):
            break
        steps = shorter
    return steps


def _walk(system: Span, pool: list[Instance], random: Random) -> Steps:
    """Bring in unused instances, where that cancels at least as many as it adds."""
    best, rules, end = _solution(system, pool), system.rules, system.work + _WORK
    used = system.users(_GOAL)
    for _ in range(min(_EXCHANGES, 20 * (len(pool) - len(rules)))):
        column = random.choice(list(rules[random.choice(used)]))
        if column == _GOAL:
            continue
        users = system.users(column)
        idle = [pivot for pivot in users if _GOAL not in rules[pivot]]
        ratios = {
            p: quotient(rules[p][_GOAL], rules[p][column]) for p in users if _GOAL in rules[p]
        }
        ((ratio, cancelled),) = Counter(ratios.values()).most_common(1)
        growth = 1 + len(idle) - cancelled
        # Exchanging an idle one keeps the solution, and opens other ways to change it.
        if growth <= 0 or (len(used) + growth <= len(best) + 3 and not random.randrange(4**growth)):
            idle = [pivot for pivot in ratios if ratios[pivot] == ratio]
        system.exchange(random.choice(idle), column)
        used = system.users(_GOAL)
        if len(used) < len(best):
            best = _solution(system, pool)
        system.work += len(users) + len(used)
        if system.work > end:
            break
    return best


def _oriented(goal: Sum, steps: Steps, instances: Instances) -> Steps:
    """The same up to symmetries, with arguments in the order that leaves the fewest swaps."""
    rest, sort, found = dict(goal), instances.symmetries.sort, []
    for instance, c in _ordered(instances.symmetries.sorted_sum(goal), steps, instances).items():
        terms = instances.sum(instance)
        (first, d), key = next(iter(terms.items())), direction(terms)
        matches = (each for t in rest if sort(t)[1] in terms for each in instances.matching(t))
        forms = {
            each: quotient(c * d, instances.sum(each)[first])
            for each in chain([instance], matches)
            if direction(instances.sum(each)) == key
        }
        best = min(forms, key=lambda each: _growth(rest, each.expand(), forms[each]))
        found.append((best, forms[best]))
        rest = remainder(rest, {best: forms[best]})
    return collected(found)


def _ordered(goal: Sum, steps: Steps, instances: Instances) -> Steps:
    rest, waiting, ordered = dict(goal), dict(steps), {}
    containing = defaultdict(list)
    for instance in steps:
        for term in instances.sum(instance):
            containing[term].append(instance)
    while waiting:
        ready: Iterable[Instance] = [
            i for t in islice(rest, 30) for i in containing[t] if i in waiting
        ]
        best = min(ready or waiting, key=lambda i: _growth(rest, instances.sum(i), waiting[i]))
        ordered[best] = waiting.pop(best)
        add_into(rest, instances.sum(best), -ordered[best])
        rest = pruned(rest)
    return ordered


def _growth(rest: Sum, terms: Sum, factor: Scalar) -> int:
    """How many more terms are left after taking this multiple away."""
    return sum((term not in rest) - (rest.get(term) == factor * c) for term, c in terms.items())
