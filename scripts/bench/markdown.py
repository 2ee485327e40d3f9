"""Tables and numbers for the reports."""

from collections.abc import Iterable, Sequence


def table(header: Sequence[str], rows: Iterable[Sequence[object]], text_columns: int = 1) -> str:
    rule = ["---" if column < text_columns else "--:" for column in range(len(header))]
    return "\n".join(
        "| " + " | ".join(str(cell).replace("|", r"\|") for cell in cells) + " |"
        for cells in (header, rule, *rows)
    )


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.95 else f"{value:.3g}"


def duration(milliseconds: float | None) -> str:
    if milliseconds is None:
        return ""
    if milliseconds >= 999.5:
        return f"{number(milliseconds / 1000)} s"
    if milliseconds < 0.9995:
        return f"{number(milliseconds * 1000)} µs"
    return f"{number(milliseconds)} ms"


def ratio(numerator: float, denominator: float) -> str:
    return number(numerator / denominator) if denominator else ""
