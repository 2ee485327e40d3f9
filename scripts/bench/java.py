"""Runs the peers in ROBOT's jar: ELK with PULi, through Reference.java, and `robot explain`."""

import csv
import os
from collections.abc import Iterator
from pathlib import Path

from bench import BenchError
from bench.formulas import elk_formula_path
from bench.job import Job
from bench.process import run
from bench.results import Row, Status

SOURCE = Path(__file__).parent.parent / "Reference.java"
COMPILE_LIMIT_S = 300
WARM_UP_S = 10
EVERY_EXPLANATION = str(2**31 - 1)


def reference_command(jar: Path, scratch: Path, memory_mb: int) -> list[str]:
    """Compiles first, so that no measured run includes the compiler."""
    classes = scratch / "classes"
    if not (classes / "Reference.class").exists():
        run(
            ["javac", "-proc:none", "-cp", jar, "-d", classes, SOURCE],
            scratch / "javac",
            COMPILE_LIMIT_S,
        ).expect()
    return ["java", f"-Xmx{memory_mb}m", "-cp", f"{jar}{os.pathsep}{classes}", "Reference"]


def robot_command(jar: Path, memory_mb: int) -> list[str]:
    return ["java", f"-Xmx{memory_mb}m", "-jar", str(jar)]


def read_justifications(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as lines:
        return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))


def run_puli(job: Job, jar: Path, kept_formulas: Path) -> Iterator[Row]:
    queries = job.scratch / "puli.tsv"
    with queries.open("w", encoding="utf-8") as file:
        for query in job.queries:
            formula = elk_formula_path(kept_formulas, job, query)
            # ELK numbers its conclusions differently each time, so an earlier file stays.
            is_wanted = not (job.set.formulas or formula.exists())
            print(query.sub, query.super, formula if is_wanted else "", sep="\t", file=file)
    command = [
        *reference_command(jar, job.scratch, job.memory_mb),
        *("benchmark", str(job.set.ontology), str(queries), str(job.limit_s), str(WARM_UP_S)),
    ]
    batch = run(command, job.output, job.batch_limit_s + job.setup_limit_s).expect()
    answers = read_justifications(batch.output)
    if len(answers) != len(job.queries):
        raise BenchError(f"PULi answered {len(answers)} of {len(job.queries)} queries")
    for query, answer in zip(job.queries, answers, strict=True):
        yield job.row(
            query,
            Status(answer["status"]),
            float(answer["trace_ms"]) + float(answer["enumerate_ms"]),
            setup_ms=batch.figure("load_ms") + batch.figure("classify_ms"),
            minas=int(answer["minas"]),
            sizes=answer["sizes"],
        )


def _split_iri(iri: str) -> tuple[str, str]:
    end = max(iri.rfind("#"), iri.rfind("/")) + 1
    return iri[:end], iri[end:]


def run_robot(job: Job, jar: Path) -> Iterator[Row]:
    """Whole commands, since ROBOT takes one query at a time and reports no phases."""
    report = job.scratch / "explanations.md"
    for query in job.queries:
        report.unlink(missing_ok=True)
        # ROBOT's parser takes CURIEs, but no full IRIs.
        (sub_space, sub), (super_space, super_) = map(_split_iri, (query.sub, query.super))
        command = [
            *robot_command(jar, job.memory_mb),
            *("--prefix", f"sub: {sub_space}", "--prefix", f"super: {super_space}"),
            *("explain", "--input", str(job.set.ontology), "--reasoner", "ELK"),
            *("--axiom", f"sub:{sub} SubClassOf super:{super_}"),
            *("--max", EVERY_EXPLANATION, "--explanation", str(report)),
        ]
        asked = run(command, job.output, job.limit_s)
        # ROBOT writes its errors to standard output.
        messages = asked.output.read_text(errors="replace").strip()
        if asked.timed_out:
            yield job.row(query, Status.TIMEOUT, asked.wall_ms)
        elif "OutOfMemoryError" in asked.errors:
            yield job.row(query, Status.MEMORY, asked.wall_ms)
        elif asked.exit_status or not report.exists():
            yield job.row(
                query, Status.ERROR, note=asked.failure() + " " + messages.partition("\n")[0]
            )
        else:
            explanations = report.read_text(errors="replace").partition("# Axiom Impact")[0]
            minas = sum(line.startswith("## ") for line in explanations.splitlines())
            yield job.row(query, Status.COMPLETE, asked.wall_ms, minas=minas)
