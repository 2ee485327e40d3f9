"""Chooses the WCNF file of each query, the same for elpin and for HgMUS."""

import gzip
import hashlib
from dataclasses import dataclass
from pathlib import Path

from bench import BenchError
from bench.job import Job
from bench.process import run
from bench.sets import Query, write_queries


@dataclass(frozen=True)
class Formula:
    path: Path
    identity: str


def elk_formula_path(kept: Path, job: Job, query: Query) -> Path:
    """Named after the query itself, so that a changed list never meets a stale file."""
    digest = hashlib.sha256(f"{query.sub}\t{query.super}".encode()).hexdigest()[:12]
    return kept / job.set.name / f"{digest}.wcnf"


def prepare_formulas(job: Job, elpin: Path, kept: Path) -> list[Formula]:
    """The set's own files if it has any, else ELK's from a run of PULi, else elpin's."""
    origin, sources = "elk", [elk_formula_path(kept, job, query) for query in job.queries]
    if job.set.formulas:
        origin, sources = "set", [_given(job.set.formulas, query) for query in job.queries]
    elif not all(source.exists() for source in sources):
        origin, sources = "elpin", _encode(job, elpin)

    formulas = []
    for query, source in zip(job.queries, sources, strict=True):
        text = source.read_bytes()
        if source.suffix == ".gz":
            try:
                text = gzip.decompress(text)
            except (gzip.BadGzipFile, EOFError) as error:
                raise BenchError(f"{source}: {error}") from error
        # The original HgMUS refuses comment lines, wherever they are.
        text = b"".join(line for line in text.splitlines(True) if not line.startswith(b"c"))
        path = job.scratch / f"{query.number:03}.wcnf"
        path.write_bytes(text)
        formulas.append(Formula(path, f"{origin}:{hashlib.sha256(text).hexdigest()[:8]}"))
    return formulas


def _given(folder: Path, query: Query) -> Path:
    for suffix in (".wcnf", ".wcnf.gz"):
        if (path := folder / f"{query.number:03}{suffix}").exists():
            return path
    raise BenchError(f"{folder} has no {query.number:03}.wcnf for query {query.number}")


def _encode(job: Job, elpin: Path) -> list[Path]:
    folder = job.scratch / "encoded"
    if not folder.exists():
        queries = write_queries(job.queries, job.scratch / "queries.tsv")
        run(
            [elpin, "encode", job.set.ontology, "--queries", queries, "--output", folder],
            job.output,
            job.batch_limit_s,
        ).expect()
    return [folder / f"{row:03}.wcnf" for row in range(1, len(job.queries) + 1)]
