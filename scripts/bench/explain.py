"""Runs `elpin explain` on a batch of queries."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from bench import BenchError
from bench.job import Job
from bench.process import run
from bench.results import Row, Status, format_sizes
from bench.sets import write_queries

ANSWERED = (0, 1, 3)
_MINAS_KEY = b'"minas":['


@dataclass(frozen=True)
class Answer:
    fields: dict[str, Any]
    sizes: str


def read_answers(path: Path) -> Iterator[Answer]:
    with path.open("rb") as lines:
        yield from map(_parse_answer, lines)


def _parse_answer(line: bytes) -> Answer:
    """Measures the MinAs as text: millions of them would take gigabytes as Python lists."""
    minas = None
    if (key := line.find(_MINAS_KEY + b"[")) >= 0:
        start = key + len(_MINAS_KEY)
        end = line.find(b"]]", start)
        minas, line = line[start + 1 : end], line[:start] + line[end + 1 :]
    try:
        fields = json.loads(line)
    except ValueError as error:
        raise BenchError(f"elpin wrote a line that is not JSON: {error}") from error
    if minas is None or fields["stopped"] not in (None, "limit"):
        return Answer(fields, "")
    sizes = (mina.count(b",") + 1 if mina else 0 for mina in minas.split(b"],["))
    return Answer(fields, format_sizes(sizes))


def explain(job: Job, elpin: Path, *options: str) -> Iterator[Row]:
    queries = write_queries(job.queries, job.scratch / "queries.tsv")
    command = [
        *(str(elpin), "explain", str(job.set.ontology), "--queries", str(queries), *options),
        *("--format", "json", "--stats"),
        *("--timeout", str(job.limit_s), "--max-memory", f"{job.memory_mb}M"),
    ]
    batch = run(command, job.output, job.batch_limit_s).expect(ANSWERED)
    answers = list(read_answers(batch.output))
    if len(answers) != len(job.queries):
        raise BenchError(f"elpin answered {len(answers)} of {len(job.queries)} queries")
    setup_ms = sum(map(batch.figure, ("load_ms", "index_ms")))
    # A batch saturates for all its queries at once, and a single query for itself.
    setup_ms += batch.figure("saturate_ms") if "saturate_ms" in batch.errors else 0
    setup_ms += sum(answer.fields["stats"]["saturation_ms"] for answer in answers)
    for query, answer in zip(job.queries, answers, strict=True):
        stats, stopped = answer.fields["stats"], answer.fields["stopped"]
        statuses = {None: Status.COMPLETE, "limit": Status.COMPLETE, "memory": Status.MEMORY}
        yield job.row(
            query,
            statuses.get(stopped, Status.TIMEOUT),
            stats["tracing_ms"] + stats["enumeration_ms"],
            setup_ms=setup_ms,
            first_mina_ms=stats.get("first_mina_ms"),
            minas=int(answer.fields["count"]),
            sizes=answer.sizes,
        )


def explain_each_alone(job: Job, elpin: Path) -> Iterator[Row]:
    """Gives each query all the cores, which a batch would share among its queries."""
    for query in job.queries:
        yield from explain(replace(job, queries=[query]), elpin, "--all")
