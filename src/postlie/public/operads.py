"""Public names: operads."""

__all__: list[str] = []
