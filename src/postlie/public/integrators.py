"""Public names: integrators."""

__all__: list[str] = []
