"""Public names: constructions."""

__all__: list[str] = []
