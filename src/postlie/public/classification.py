"""Public names: classification."""

__all__: list[str] = []
