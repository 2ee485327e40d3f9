"""Times whole commands that enumerate MUSes: `elpin mus` and the original HgMUS."""

import re
from collections.abc import Iterator
from statistics import median

from bench.formulas import Formula
from bench.job import Job
from bench.process import Command, run
from bench.results import Row, Status, format_sizes
from bench.sets import Query

QUICK_MS = 50
QUICK_RUNS = 5
_TOTAL = re.compile(rb"c Number of (MUS|MCS)es: (\d+)")


def enumerate_muses(
    job: Job, command: Command, formulas: list[Formula], *, limits_own_memory: bool
) -> Iterator[Row]:
    memory = None if limits_own_memory else job.memory_bytes
    for query, formula in zip(job.queries, formulas, strict=True):
        yield _measure(job, query, [*command, formula.path], formula, memory)


def _measure(job: Job, query: Query, command: Command, formula: Formula, memory: int | None) -> Row:
    first = run(command, job.output, job.limit_s, memory=memory)
    if first.timed_out:
        return job.row(query, Status.TIMEOUT, first.wall_ms, formula=formula.identity)

    sizes: list[int] = []
    totals: dict[bytes, int] = {}
    ran_out_of_memory = "bad_alloc" in first.errors
    with first.output.open("rb") as lines:
        for line in lines:
            if line.startswith(b"c MUS:"):
                sizes.append(len(line.split()) - 2)
            elif total := _TOTAL.match(line):
                totals[total[1]] = int(total[2])
            elif line.startswith(b"c Incomplete:"):
                # elpin runs with no time limit of its own, so memory is all that can stop it.
                ran_out_of_memory = True
    if ran_out_of_memory:
        return job.row(query, Status.MEMORY, first.wall_ms, formula=formula.identity)
    if b"MUS" not in totals:
        return job.row(query, Status.ERROR, formula=formula.identity, note=first.failure())

    times = [first.wall_ms]
    # One run of a few milliseconds is mostly noise.
    while first.wall_ms < QUICK_MS and len(times) < QUICK_RUNS:
        times.append(run(command, job.output, job.limit_s, memory=memory).wall_ms)
    return job.row(
        query,
        Status.COMPLETE,
        median(times),
        minas=totals[b"MUS"],
        mcses=totals.get(b"MCS"),
        sizes=format_sizes(sizes),
        formula=formula.identity,
    )
