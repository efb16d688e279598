import pytest
from hypothesis import given, strategies as st

import postlie as pl
from postlie.syntax.nodes import Node, fold
from postlie.syntax.notation import BRACES, Notation, is_symbol
from postlie.syntax.parser import parse
from postlie.syntax.printer import printed

SYMBOLS = {"*": "m", "·": "d", "<": "l", "<|": "a", ">": "r", "▷": "p", ".": "q", BRACES: "b"}
NOTATION = Notation(parameters=("k",), functions={"m": 2, "t": 3}, symbols=SYMBOLS)


def shape(root):
    def combine(node, parts):
        return f"{node.text or node.kind}({','.join(parts)})" if parts else node.text

    return fold(root, combine)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("t(x, m(x, y), z)", "t(x,m(x,y),z)"),
        ("(x<|y)<z", "l(a(x,y),z)"),
        ("x|>y + x>y", "sum(p(x,y),r(x,y))"),
        ("x⋅y", "d(x,y)"),
        ("2*x", "product(2,x)"),
        ("(k + 1)·x·y", "d(product(sum(k,1),x),y)"),
        ("x*2*y", "m(x,product(2,y))"),
        ("x/-2*y", "m(quotient(x,negative(2)),y)"),
        ("x.2y - 2.5.x", "sum(q(x,product(2,y)),negative(product(2.5,x)))"),
        ("k{x, y{1}}", "product(k,b(x,y{1}))"),
        ("k{x, y}", "product(k,b(x,y))"),
        ("k**2*x", "product(power(k,2),x)"),
    ],
)
def test_operations_are_calls(text, expected):
    assert shape(parse(text, NOTATION)) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x*y·z", "needs parentheses"),
        ("x*2", "2 is a scalar"),
        ("k < x", "k is a scalar"),
        ("t(x, y)", "takes 3 arguments, not 2"),
        ("n(x, y)", "known function"),
    ],
)
def test_bad_text(text, cause):
    with pytest.raises(pl.ParseError, match=cause):
        parse(text, NOTATION)


def test_which_symbols_may_be_declared():
    assert all(map(is_symbol, [*SYMBOLS, *"∘≺≻⊣⊢@∗⋆×", "|>", "-|", "∘₁"]))
    assert not any(map(is_symbol, ["", *"+-−/^=,('o2²⁻₁_⟦ ", "**", "==", "< >", "*-"]))


def _compound(parts):
    pairs = st.tuples(parts, parts)
    with_x = parts.map(lambda part: Node("sum", children=(Node("name", "x"), part)))
    return st.one_of(
        st.builds(
            Node, st.sampled_from(["sum", "product", "quotient", "power"]), st.just(""), pairs
        ),
        st.builds(Node, st.just("negative"), st.just(""), st.tuples(parts)),
        st.builds(
            Node,
            st.just("call"),
            st.sampled_from([*SYMBOLS.values(), "bracket", "star"]),
            st.tuples(with_x, with_x),
        ),
    )


LEAVES = st.sampled_from([Node("name", "x"), Node("name", "k"), Node("number", "2")])


@given(st.recursive(LEAVES, _compound, max_leaves=8))
def test_a_printed_tree_reads_back(tree):
    assert shape(parse(printed(tree, NOTATION), NOTATION)) == shape(tree)
