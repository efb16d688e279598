import copy
import json
import pickle
import subprocess
import sys
from itertools import combinations, permutations
from pathlib import Path

import pytest

import postlie as pl
from postlie import checker
from postlie.errors import PostLieError
from postlie.framework.identities.certificate import certify
from postlie.framework.identities.deciding import counterexample
from postlie.framework.identities.monomials import difference, substituted
from postlie.framework.identities.normal_forms import NormalForms
from postlie.framework.identities.reading import read_identity
from postlie.framework.identities.writing import Writer
from postlie.framework.linear.terms import collected, combination

SAMPLE = Path(__file__).parent / "samples" / "1-certificate.json"
ALTERNATIVE = ["m(m(x, x), y) == m(x, m(x, y))", "m(m(x, y), y) == m(x, m(y, y))"]
JORDAN = ["m(x, y) == m(y, x)", "m(m(m(x, x), y), x) == m(m(x, x), m(y, x))"]
ASSOCIATIVE = ["m(m(x, y), z) == m(x, m(y, z))"]
LIE = ["m(x, y) == -m(y, x)", "m(x, m(y, z)) + m(y, m(z, x)) + m(z, m(x, y)) == 0"]
ASSOCIATOR_IS_SYMMETRIC = "m(m(x, y), z) - m(x, m(y, z)) == m(m(y, x), z) - m(y, m(x, z))"
FLEXIBLE = "m(m(x, y), x) == m(x, m(y, x))"


def problem(identities, goal):
    presentation = pl.variety(["m"], identities).presentation
    return presentation, read_identity(goal, presentation.operations)


@pytest.mark.parametrize(
    ("identities", "goal", "most_steps"),
    [
        (ASSOCIATIVE, "m(x, y) == m(x, y)", 0),
        (ASSOCIATIVE, "m(m(m(m(x, y), z), w), u) == m(x, m(y, m(z, m(w, u))))", 3),
        (["m(m(x, y), z) == -m(x, m(y, z))"], "m(m(m(x, y), z), w) == 0", 5),  # The pentagon.
        (LIE, "m(x, x) == 0", 1),
        (LIE, "m(x, m(y, m(x, y))) == m(y, m(x, m(x, y)))", 3),
        (LIE, "m(x, x) + m(m(y, y), x) == 0", 2),
        (ALTERNATIVE, FLEXIBLE, 2),
        (ALTERNATIVE, "m(m(m(x, y), x), z) == m(x, m(y, m(x, z)))", 8),  # Moufang.
        (JORDAN, "m(m(x, x), m(x, x)) == m(x, m(x, m(x, x)))", 3),
        (["m(x, x) == x"], "m(x, y) == z", 2),
        (["m(x, y, z) == m(y, z, x)"], "m(x, y, z) == m(z, x, y)", 1),
    ],
)
def test_a_consequence_has_a_short_derivation(identities, goal, most_steps):
    assert not counterexample(*problem(identities, goal))
    data = json.loads(json.dumps(certify(*problem(identities, goal)).as_dict()))
    assert checker.check(data).startswith(f"Checked {len(data['steps'])} step")
    assert len(data["steps"]) <= most_steps


@pytest.mark.parametrize("identities", [ALTERNATIVE, JORDAN, LIE])
def test_what_is_false_has_no_derivation(identities):
    assert counterexample(*problem(identities, *ASSOCIATIVE))
    with pytest.raises(PostLieError, match="no derivation"):
        certify(*problem(identities, *ASSOCIATIVE))


@pytest.mark.parametrize("identities", [ALTERNATIVE, JORDAN, LIE])
@pytest.mark.parametrize("shape", [(4,), (3, 1), (2, 2), (2, 1, 1), (1, 1, 1, 1)])
def test_small_multidegrees_decide_as_normal_forms_do(identities, shape):
    """The goals are Young symmetrisers, each of which only one representation can see."""
    presentation, goal = problem(identities, "m(m(m(x, y), z), w) == 2 m(m(x, z), m(y, w))")
    letters, terms = iter("xyzw"), difference(goal)
    rows = [[next(letters) for _ in range(length)] for length in shape]
    columns = [[row[i] for row in rows if i < len(row)] for i in range(shape[0])]
    for group, sign in [*((row, 1) for row in rows), *((column, -1) for column in columns)]:
        terms = collected(
            (
                substituted(term, dict(zip(group, order, strict=True))),
                c * sign ** sum(group.index(a) > group.index(b) for a, b in combinations(order, 2)),
            )
            for order in permutations(group)
            for term, c in terms.items()
        )
    reduced = NormalForms(presentation, "xyzw").reduce(terms.items())
    writer = Writer(presentation.operations)
    assert bool(counterexample(presentation, writer.identity(terms, ""))) == bool(reduced)
    assert not counterexample(
        presentation, writer.identity(combination((1, terms), (-1, reduced)), "")
    )


def test_a_multilinear_goal_of_arity_six():
    novikov = pl.variety(["m"], ["m(m(x, y), z) == m(m(x, z), y)", ASSOCIATOR_IS_SYMMETRIC])
    goal = "m(m(m(m(m(a, b), c), d), e), f) == m(m(m(m(m({}), e), d), c), {})"
    assert pl.prove(goal.format("a, f", "b"), novikov).status == "proved"
    assert pl.prove(goal.format("f, a", "b"), novikov).residual


def test_a_derivation_reads_as_one():
    lie = pl.variety(["bracket"], ["[x, y] == -[y, x]"]).presentation
    certificate = certify(lie, read_identity("[y, [x, x]] == 0", lie.operations))
    assert str(pickle.loads(pickle.dumps(certificate))).splitlines() == [
        "We show that",
        "  [y, [x, x]] = 0",
        "follows from",
        "  (0) [x, y] = -[y, x]",
        "Each equation stands for its left side minus its right side. We start from",
        "  [y, [x, x]]",
        "1. Subtracting 1/2 times (0) with x ↦ x, y ↦ x, inside [y, □], leaves",
        "  0",
    ]
    assert r"Subtracting $\frac{1}{2}$ times (0) with $x \mapsto x$" in pl.latex(certificate)
    assert "x ↦ x1 + x2" in str(certify(*problem(ALTERNATIVE, FLEXIBLE)))


def test_the_checker_runs_alone_and_says_what_it_checked(tmp_path):
    def run(path):
        command = [sys.executable, "-I", "-S", checker.__file__, path]
        return subprocess.run(command, capture_output=True, text=True)

    assert run(SAMPLE).stdout.splitlines()[:3] == [
        "Checked 2 steps. In characteristic zero,",
        "  m(m(x, y), x) - m(x, m(y, x)) = 0",
        "holds in every algebra that satisfies",
    ]
    (broken := tmp_path / "broken.json").write_text(SAMPLE.read_text()[:-20])
    assert (run(broken).returncode, run(tmp_path / "absent.json").returncode) == (1, 2)


def places(data, path=()):
    yield path
    if isinstance(data, dict | list):
        for key in data if isinstance(data, dict) else range(len(data)):
            yield from places(data[key], (*path, key))


def changed(data, path, value):
    """`...` deletes the entry."""
    node = data = copy.deepcopy(data)
    for key in path[:-1]:
        node = node[key]
    if value is ...:
        del node[path[-1]]
    else:
        node[path[-1]] = value
    return data


def test_every_single_change_is_rejected():
    data = json.loads(SAMPLE.read_text())
    values = [..., None, True, -1, 0, 1, 1.0, 7, "", "x", "q", "2", "1/0", [], {}, [[]], ["m"]]
    tampered = (changed(data, path, value) for path in list(places(data))[1:] for value in values)
    different = [each for each in tampered if json.dumps(each) != json.dumps(data)]
    assert len(different) > 2000
    for each in different:
        with pytest.raises(checker.InvalidCertificate):
            checker.check(each)


def test_a_forged_polarisation_is_rejected():
    # Half of the polarisation of (xx)y = x(xy) would be associativity, and the step adds up.
    data = certify(*problem(ASSOCIATIVE, *ASSOCIATIVE)).as_dict()
    terms = [["1", ["m", ["m", "x", "y"], "z"]], ["-1", ["m", "x", ["m", "y", "z"]]]]
    data["identities"] = certify(*problem(ALTERNATIVE, FLEXIBLE)).as_dict()["identities"]
    data["polarisations"] = [
        {"identity": 0, "copies": {"x": ["x", "y"], "y": ["z"]}, "terms": terms}
    ]
    data["steps"][0]["polarisation"] = 0
    with pytest.raises(checker.InvalidCertificate, match="not the stated polarisation"):
        checker.check(data)


@pytest.mark.parametrize(
    ("text", "reason"),
    [('{"kind": 1, "kind": 2}', "same key twice"), ("[" * 10**5, "JSON"), (b"\xff", "JSON")],
    ids=["repeated key", "deep", "not text"],
)
def test_malformed_files_are_rejected(text, reason):
    with pytest.raises(checker.InvalidCertificate, match=reason):
        checker.check_text(text)
