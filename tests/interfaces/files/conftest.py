import pytest


@pytest.fixture(params=["toml", "json"])
def path(request, tmp_path):
    return tmp_path / f"saved.{request.param}"
