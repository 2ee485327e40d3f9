"""Checks that all tools, and the reference, give each query the same answer."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from bench.results import ELPIN_SMALLEST, HGMUS, Row, least_size


def disagreements(rows: Iterable[Row]) -> list[str]:
    by_query = defaultdict(list)
    for row in rows:
        by_query[row.set, row.query, row.sub, row.super].append(row)
    return [
        f"{set_name} query {number}: {conflict}"
        for (set_name, number, *_), answers in by_query.items()
        for conflict in _conflicts(answers)
    ]


def _mcses(row: Row) -> int | None:
    # Where each group alone is a MUS, the one MCS holds them all, and HgMUS does not count it.
    if row.tool == HGMUS and row.mcses == 0 and row.sizes == f"1:{row.minas}":
        return 1
    return row.mcses


def _conflicts(rows: list[Row]) -> Iterator[str]:
    complete = [row for row in rows if row.is_complete]
    # `--smallest` is complete with one MinA.
    listings = [row for row in complete if row.tool != ELPIN_SMALLEST]
    counts = {row.tool: row.minas for row in listings if row.minas is not None}
    compared: dict[str, Mapping[str, object]] = {
        "MinAs": counts,
        "sizes": {row.tool: row.sizes for row in listings if row.sizes},
        "least size": {row.tool: least_size(row.sizes) for row in complete if row.sizes},
        "MCSes": {row.tool: _mcses(row) for row in listings if row.mcses is not None},
    }
    for aspect, values in compared.items():
        if len(set(values.values())) > 1:
            yield f"{aspect}: " + "; ".join(f"{tool} {value}" for tool, value in values.items())
            return
    if counts:
        tool, count = next(iter(counts.items()))
        for row in rows:
            if row.minas is not None and row.minas > count:
                yield f"{row.tool} found {row.minas} MinAs before it stopped; {tool} {count} in all"
