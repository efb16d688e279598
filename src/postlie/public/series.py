"""Public names: series."""

__all__: list[str] = []
