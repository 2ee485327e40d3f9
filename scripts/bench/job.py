"""What a tool needs to run on one set."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from bench.results import Row, Status
from bench.sets import OntologySet, Query


@dataclass(frozen=True)
class Job:
    set: OntologySet
    queries: list[Query]
    tool: str
    limit_s: float
    setup_limit_s: float
    memory_mb: int
    scratch: Path
    """Shared by the tools of one set."""

    @property
    def output(self) -> Path:
        return self.scratch / "output"

    @property
    def memory_bytes(self) -> int:
        return self.memory_mb << 20

    @property
    def batch_limit_s(self) -> float:
        """Only ends a batch that ignores its own limit for each query."""
        return self.setup_limit_s + len(self.queries) * (2 * self.limit_s + 1)

    def row(self, query: Query, status: Status, time_ms: float = 0.0, **details: Any) -> Row:
        details |= {name: round(it, 4) for name, it in details.items() if isinstance(it, float)}
        row = Row(
            set=self.set.name,
            tool=self.tool,
            query=query.number,
            status=status,
            time_ms=round(time_ms, 4),
            limit_s=self.limit_s,
            memory_mb=self.memory_mb,
            sub=query.sub,
            super=query.super,
            **details,
        )
        # Tools notice their limit at different moments, so a late answer counts for none of them.
        if row.is_complete and time_ms > self.limit_s * 1000:
            row = replace(row, status=Status.TIMEOUT)
        return row if row.is_complete else replace(row, sizes="", mcses=None)
