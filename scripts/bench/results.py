"""The table of results: a row for each set, tool and query."""

import csv
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, fields
from enum import StrEnum
from pathlib import Path
from typing import Any

from bench import BenchError

REFERENCE = "reference"
ELPIN = "elpin"
ELPIN_PARALLEL = "elpin-parallel"
ELPIN_SMALLEST = "elpin-smallest"
ELPIN_MUS = "elpin-mus"
ELPIN_MUS_HGMUS = "elpin-mus-hgmus"
ELPIN_MUS_PLAIN = "elpin-mus-plain"
HGMUS = "hgmus"
PULI = "puli"
EL2SAT = "el2sat"
SATPIN = "satpin"
ROBOT = "robot"
FORMULA_TOOLS = (ELPIN_MUS, ELPIN_MUS_HGMUS, ELPIN_MUS_PLAIN, HGMUS)


class Status(StrEnum):
    COMPLETE = "complete"
    TIMEOUT = "timeout"
    MEMORY = "memory"
    ERROR = "error"


@dataclass(frozen=True)
class Row:
    set: str
    tool: str
    query: int
    status: Status
    time_ms: float = 0.0
    limit_s: float = 0.0
    memory_mb: int = 0
    setup_ms: float | None = None
    """Loading and classifying, once for the set."""
    first_mina_ms: float | None = None
    minas: int | None = None
    """A lower bound unless the row is complete."""
    mcses: int | None = None
    sizes: str = ""
    formula: str = ""
    """Where the WCNF came from and its digest, so that only runs on the same file are compared."""
    note: str = ""
    sub: str = ""
    super: str = ""

    @property
    def is_complete(self) -> bool:
        return self.status == Status.COMPLETE

    @property
    def capped_ms(self) -> float:
        return self.time_ms if self.is_complete else self.limit_s * 1000


def format_sizes(sizes: Iterable[int]) -> str:
    return ",".join(f"{size}:{count}" for size, count in sorted(Counter(sizes).items()))


def least_size(sizes: str) -> str:
    return sizes.partition(":")[0]


_NUMBERS: dict[str, Callable[[str], float]] = {
    **dict.fromkeys(("query", "memory_mb", "minas", "mcses"), int),
    **dict.fromkeys(("time_ms", "limit_s", "setup_ms", "first_mina_ms"), float),
}


def _parse(cells: dict[str, str]) -> Row:
    values: dict[str, Any] = {
        name: _NUMBERS.get(name, str)(cell) for name, cell in cells.items() if cell
    }
    return Row(**{**values, "status": Status(cells["status"])})


class Results:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.rows: list[Row] = []
        if path.exists():
            with path.open(newline="", encoding="utf-8") as file:
                try:
                    self.rows = [_parse(cells) for cells in csv.DictReader(file)]
                except (KeyError, TypeError, ValueError, csv.Error) as error:
                    raise BenchError(f"{path} is not a table of results: {error}") from error

    def replace(self, set_name: str, tool: str, rows: Iterable[Row]) -> None:
        """Puts `rows` in place of the tool's earlier ones on the set, and saves the table."""
        self.rows = [row for row in self.rows if (row.set, row.tool) != (set_name, tool)]
        self.rows += rows
        unfinished = self.path.with_suffix(".part")
        with unfinished.open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, [it.name for it in fields(Row)], lineterminator="\n")
            writer.writeheader()
            writer.writerows(map(asdict, self.rows))
        unfinished.replace(self.path)

    def set_names(self) -> list[str]:
        return sorted({row.set for row in self.rows if row.tool != REFERENCE})

    def tools(self) -> list[str]:
        return sorted(
            {row.tool for row in self.rows} - {REFERENCE},
            key=lambda tool: (not tool.startswith(ELPIN), tool),
        )

    def of(self, tool: str, set_name: str | None = None) -> list[Row]:
        return [row for row in self.rows if row.tool == tool and set_name in (None, row.set)]

    def pairs(self, ours: str, theirs: str, set_name: str | None = None) -> list[tuple[Row, Row]]:
        """The rows of two tools on the same input. A run that failed has no time to compare."""

        def by_input(tool: str) -> dict[tuple[object, ...], Row]:
            return {
                (row.set, row.query, row.sub, row.super, row.formula): row
                for row in self.of(tool, set_name)
                if row.status != Status.ERROR
            }

        others = by_input(theirs)
        return [(row, others[key]) for key, row in by_input(ours).items() if key in others]
