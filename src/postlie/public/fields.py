"""Public names: fields."""

__all__: list[str] = []
