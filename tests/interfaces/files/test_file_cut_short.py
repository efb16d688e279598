import pytest
from file_subjects import sl2

import postlie as pl


@pytest.mark.parametrize("value", [sl2(name="𝔰𝔩₂"), pl.FreeLie("x y", ring=pl.ring("k"))])
def test_a_file_that_is_cut_anywhere_is_refused(value, path):
    pl.save(value, path)
    whole = path.read_bytes().rstrip()
    for length in range(len(whole)):
        path.write_bytes(whole[:length])
        with pytest.raises(pl.ParseError):
            pl.load(path)


@pytest.mark.parametrize(
    "edit",
    [
        lambda text: text + '"h,h" = "0"\n',
        lambda text: "# My own title\n" + text.replace("\n", "  \r\n"),
        lambda text: text.split("\n", 1)[1],
        lambda text: "\n".join(line for line in text.splitlines() if not line.startswith("#")),
    ],
)
def test_a_saved_file_may_be_edited(edit, tmp_path):
    path = tmp_path / "g.toml"
    pl.save(sl2(), path)
    path.write_bytes(edit(path.read_text()).encode())
    assert pl.load(path) == sl2()
