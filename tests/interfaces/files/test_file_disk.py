import errno
import os
import stat

import pytest
from file_subjects import sl2

import postlie as pl

posix = pytest.mark.skipif(os.name != "posix", reason="needs permission bits and links")


@posix
def test_permissions_are_kept_and_a_new_file_has_the_usual_ones(path):
    (usual := path.with_name("usual")).touch()
    pl.save(pl.gl(1), path)
    assert path.stat().st_mode == usual.stat().st_mode
    path.chmod(0o604)
    pl.save(sl2(), path)
    assert (stat.S_IMODE(path.stat().st_mode), pl.load(path)) == (0o604, sl2())


@posix
def test_a_link_is_followed(tmp_path):
    (link := tmp_path / "link.toml").symlink_to("real.toml")
    for g in (pl.gl(1), sl2()):
        pl.save(g, link)
        assert link.is_symlink()
        assert pl.load(tmp_path / "real.toml") == g


@pytest.mark.parametrize("step", ["fsync", "chmod", "replace"])
@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
def test_a_failure_leaves_the_old_file_and_nothing_else(step, fault, tmp_path, monkeypatch):
    def fail(*arguments):
        raise fault

    (path := tmp_path / "g.toml").write_text("old")
    monkeypatch.setattr(os, step, fail)
    with pytest.raises(pl.PostLieError if isinstance(fault, OSError) else KeyboardInterrupt):
        pl.save(sl2(), path)
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_a_write_protected_file_is_left_alone(path, monkeypatch):
    path.write_text("old")
    # Permission bits would not stop an administrator who runs the tests.
    monkeypatch.setattr(os, "access", lambda *arguments: False)
    with pytest.raises(pl.PostLieError, match="read-only"):
        pl.save(sl2(), path)
    assert path.read_text() == "old"


@posix
@pytest.mark.parametrize(
    ("name", "cause"),
    [("folder.toml", "is a directory"), ("no/g.toml", "no such file"), ("\0.toml", "null")],
)
def test_a_bad_path_is_named(name, cause, tmp_path):
    (tmp_path / "folder.toml").mkdir()
    with pytest.raises(pl.PostLieError, match=f"cannot read .*toml.*{cause}"):
        pl.load(tmp_path / name)
    with pytest.raises(pl.PostLieError, match=f"cannot write .*toml.*{cause}"):
        pl.save(sl2(), tmp_path / name)


def test_wrong_arguments_are_refused(tmp_path):
    with pytest.raises(pl.PostLieError, match=r"\.toml or \.json"):
        pl.save(sl2(), tmp_path / "g.py")
    with pytest.raises(pl.PostLieError, match="the order is"):
        pl.save(tmp_path / "g.toml", sl2())
    with pytest.raises(pl.PostLieError, match="expected the path"):
        pl.load(None)
