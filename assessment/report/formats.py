"""Figures as the pages print them. They have a decimal point in every language, as in the regulations."""


def number(value: float | None, decimals: int = 2, scale: float = 1.0) -> str:
    """A figure times `scale`, or a dash if there is none."""
    return "–" if value is None else f"{scale * value:z.{decimals}f}"


def setting(value: object) -> str:
    """A value as the building file would have it."""
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.5g}" if isinstance(value, float) else str(value)
