"""Whole theorems, pasted and audited."""

import pytest

import postlie as pl
from postlie.interfaces.cli.main import main

# Over ℂ, the Lie algebras of dimension 3 as textbooks list them.
LIE = r"""
A: [e_1, e_2] = 0
N: [e_1, e_2] = e_3
R: [e_1, e_2] = e_2, [e_1, e_3] = e_2 + e_3
F(k): [e_1, e_2] = e_2, [e_1, e_3] = k e_3
S: [e_1, e_2] = e_3, [e_2, e_3] = e_1, [e_3, e_1] = e_2
"""
NILPOTENT = r"""
A: e_1 e_1 = 0
B: e_1 e_1 = e_2
C: e_1 e_2 = e_3
D: e_1 e_1 = e_2, e_1 e_2 = e_3
E: e_1 e_1 = e_2, e_1 e_2 = e_3, e_1 e_3 = e_4, e_2 e_2 = e_4
F: e_1 e_1 = e_4, e_2 e_3 = e_4
G: e_1 e_1 = e_3, e_2 e_2 = e_4
H: e_1 e_1 = e_3, e_1 e_2 = e_4
K: e_1 e_1 = e_2, e_1 e_2 = e_4, e_3 e_3 = e_4
"""


def test_a_list_over_all_brackets():
    rows = pl.from_list(LIE, variety="lie", dimension=3)
    assert pl.audit(rows, variety="lie", dimension=3).ok
    del rows["R"]
    (missing,) = pl.audit(rows, variety="lie", dimension=3).missing
    assert pl.find_isomorphism(missing, pl.lie_algebra("r3"))


def test_a_list_of_nilpotent_algebras():
    def audit(text):
        rows = pl.from_list(text, variety="commutative", dimension=4)
        return pl.audit(rows, variety="commutative", dimension=4, nilpotent=True)

    assert audit(NILPOTENT).ok
    family = "H(a), a != 0: e_1 e_1 = e_3, e_1 e_2 = e_4, e_2 e_2 = a e_3\nU(b): e_1 e_1 = b e_1"
    found = audit(NILPOTENT.replace("H: e_1 e_1 = e_3, e_1 e_2 = e_4", family))
    assert (found.invalid, {*found.duplicates}) == (("U",), {("G", "H"), ("H", "H")})
    assert "is not nilpotent" in str(found)
    (missing,) = found.missing
    assert pl.find_isomorphism(missing, pl.from_list(NILPOTENT, variety="commutative")["H"])


def test_a_table_reads_back_from_its_latex_and_passes_its_audit():
    table = pl.classify_all("post-lie", 2)
    rows = pl.from_list(pl.latex(table), dimension=2)
    assert len(rows) == len(table)
    assert pl.audit(rows, on=table).ok


@pytest.mark.parametrize(
    ("text", "code", "word"),
    [
        (LIE, 0, "OK"),
        (LIE.replace("[e_3, e_1] = e_2", "[e_3, e_1] = e_3"), 1, "S"),
        (LIE.replace("F(k)", "F(k), |k| <= 1"), 3, "UNDECIDED"),
        (LIE.replace("e_2 + e_3", "e_2 +"), 2, "row R"),
    ],
    ids=["right", "typo", "restricted", "unreadable"],
)
def test_the_command(text, code, word, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("postlie.work.guard.is_in_worker", True)
    (path := tmp_path / "list.tex").write_text(text)
    assert main(["audit", str(path), "--variety", "lie", "--dimension", "3"]) == code
    assert word in "".join(capsys.readouterr())
