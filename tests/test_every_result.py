import json
import pickle

import pytest
from public_results import findings

import postlie as pl

FINDINGS = findings()


@pytest.mark.parametrize("name", FINDINGS)
def test_a_result_has_a_public_type_plain_data_and_every_format(name):
    result = FINDINGS[name]
    assert type(result).__name__ in pl.__all__
    assert json.loads(json.dumps(result.as_dict())).keys() == result.as_dict().keys()
    assert pl.text(pickle.loads(pickle.dumps(result))) == pl.text(result) != ""
    assert pl.latex(result).isascii()
    assert pl.svg(result).startswith("<svg")
    assert result._repr_html_().startswith("<div")
