import json

import pytest

import postlie as pl

LINE = pl.from_table("x y", {"x,y": "y"})


def on_line(product, **options):
    return pl.from_table("x y", {"x,y": "y"}, product, **options)


def published(**options):
    return [
        on_line({"x,y": "a y"}, parameters="a", **options),
        on_line({"x,y": "a y", "y,x": "y"}, parameters="a"),
        on_line({"x,x": "y"}),
        on_line({"x,y": "-y", "y,y": "y"}),
        on_line({"x,x": "y", "x,y": "-y", "y,x": "y"}),
    ]


def test_a_right_list_passes_in_any_basis():
    entries = published()
    entries[2] = pl.from_table("u v", {"u,v": "2 u"}, {"v,v": "sqrt(3) u"})
    audit = pl.audit(entries, on=LINE)
    assert audit
    assert audit.invalid == audit.duplicates == audit.missing == ()


def test_a_value_that_a_family_leaves_out_is_missing():
    audit = pl.audit(published(nonzero=["a^2 - 2"]), on=LINE)
    assert not audit
    wanted = [on_line({"x,y": f"{sign}sqrt(2) y"}) for sign in "+-"]
    assert [sum(bool(pl.find_isomorphism(m, g)) for m in audit.missing) for g in wanted] == [1, 1]
    assert "x ▷ y = -sqrt(2) y" in str(audit)


def test_a_missing_family_comes_with_an_example_that_the_list_lacks():
    entries = [on_line({}), *published()[1:]]
    (example,) = pl.audit(entries, on=LINE).missing
    assert pl.verify(example, laws="axioms").ok
    assert {pl.find_isomorphism(example, g).status for g in entries} == {"distinct"}


def test_families_that_meet_at_one_value_or_have_a_false_parameter():
    extra = [on_line({"x,x": "y", "x,y": "3 y"}), on_line({"x,x": "b y"}, parameters="b")]
    audit = pl.audit(published() + extra, on=LINE)
    assert sorted(audit.duplicates) == [(0, 5), (0, 6), (2, 6), (6, 6)]
    assert "entry 1 at a = 3 is isomorphic to entry 6" in str(audit)
    assert {"positions": [0, 5], "values": [{"a": "3"}, {}]} in audit.as_dict()["duplicates"]


def test_invalid_entries_have_their_reason():
    wrong = [on_line({"y,x": "c y"}, parameters="c"), pl.from_table("x y"), pl.from_table("x")]
    audit = pl.audit(published() + wrong, on=LINE)
    assert audit.invalid == (5, 6, 7)
    assert "breaks the axiom 'associator'" in str(audit)
    assert "not commutative" in str(pl.audit([on_line({"x,y": "y"})], on=LINE, commutative=True))
    assert not json.loads(json.dumps(audit.as_dict()))["ok"]


def test_a_list_of_pre_lie_structures_and_one_in_another_variety():
    plane = pl.from_table("x y")
    table = pl.classify_pair(LINE, plane)
    assert pl.audit(table, on=plane, double=LINE).ok
    assert pl.audit([plane, *table[1:]], on=plane, double=LINE).invalid == (0,)
    jordan = pl.variety("jordan")
    assert len(pl.audit([jordan.table("a b")], on=jordan.table("x y")).missing) == 5


def test_a_stopped_audit_gives_no_verdict():
    audit = pl.audit(published(), on=LINE, time_limit=1e-6)
    assert not audit.ok
    assert "INCOMPLETE" in str(audit)
    for use in bool, lambda a: a.missing, lambda a: a.invalid:
        with pytest.raises(pl.PostLieError, match="incomplete"):
            use(audit)
    assert "missing" not in audit.as_dict()


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        (LINE, "a list"),
        (["line"], "expected"),
        ([pl.from_table("x y", {"x,y": "k y"}, parameters="k")], "have parameters"),
    ],
)
def test_bad_input(entries, message):
    with pytest.raises(pl.PostLieError, match=message):
        pl.audit(entries, on=LINE)


def test_each_missing_class_has_one_example():
    """In r3(k), the values k and 1/k give one class, so these eight values are four."""
    jacobi = "m(x, m(y, z)) + m(y, m(z, x)) + m(z, m(x, y)) == 0"
    lie = pl.variety(["m"], ["m(x, y) == -m(y, x)", jacobi])
    entries = {"m": {"x,y": "y", "y,x": "-y", "x,z": "k z", "z,x": "-k z"}}
    hole = "(k - 2) (2 k - 1) (k^2 + 1) (k^2 - 2) (2 k^2 - 1)"
    holed = lie.table("x y z", entries, parameters="k", nonzero=[hole])
    whole = lie.table("x y z", entries, parameters="k")
    missing = [pl.audit([g], on=lie.table("x y z")).missing for g in (holed, whole)]
    assert len(missing[0]) == len(missing[1]) + 4


def test_a_whole_dimension_by_the_names_of_its_rows():
    lie = pl.variety("lie")
    listed = {"C^2": lie.table("a b"), "r2": lie.table("a b", {"bracket": {"a,b": "a"}})}
    assert pl.audit(listed, variety="lie", dimension=2).ok
    more = listed | {"again": pl.lie_algebra("r2"), "large": pl.lie_algebra("n3")}
    found = pl.audit(more, variety="lie", dimension=2)
    assert (found.duplicates, found.invalid) == ((("r2", "again"),), ("large",))
    assert "large has dimension 3" in str(found)


def on_the_line(condition):
    """The table on the affine line, with a condition on the parameter of its first family."""
    table = pl.classify(pl.lie_algebra("r2")).up_to_isomorphism()
    first = table[0].algebra.over(pl.ring("λ", restrictions=condition))
    return table, [first, *table[1:]]


def test_a_condition_beyond_equations_is_not_passed_over():
    table, listed = on_the_line("abs(λ) <= 1")
    assert len(pl.audit(listed, table).missing) == 2
    table, listed = on_the_line("abs(λ) <= 100")
    found = pl.audit(listed, table)
    assert (found.ok, found.has_faults, len(found.undecided)) == (False, False, 1)
    with pytest.raises(pl.PostLieError, match="undecided"):
        bool(found)


@pytest.mark.parametrize(("value", "is_repeated"), [(50, True), (500, False)])
def test_a_repetition_counts_only_where_the_condition_holds(value, is_repeated):
    table, listed = on_the_line("abs(λ) <= 100")
    found = pl.audit([*listed, table[0].algebra.specialize(λ=value)], table)
    assert found.duplicates == (((0, len(listed)),) if is_repeated else ())
