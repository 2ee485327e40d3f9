"""Runs EL+SAT, and SATPin on EL+SAT's encoding.

Both read the formula of the whole ontology for each query. That is left out of their times and
added to their limits, as loading is for elpin.
"""

import json
import re
import shutil
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from bench import BenchError
from bench.job import Job
from bench.process import Run, run
from bench.results import Row, Status, format_sizes

ENCODER = "el2sat_all"
ENUMERATOR = "el2sat_all_mina"
SATPIN_FLAGS = ("-rotate=1", "-no-eldbg", "-reduce=0", "-modelClauses", "-keepSearch", "-minimal")
LOADING_MARGIN = 1.2

Solution = tuple[float, list[int]]
"""Milliseconds, and the size of each MinA."""


@dataclass(frozen=True)
class Encoding:
    folder: Path
    encode_ms: float
    axioms: list[str]
    variables: dict[int, str]
    """For each query that the encoding has, by its number."""


def _local_name(iri: str) -> str:
    return re.split(r"[#/]", iri)[-1]


def _encode(job: Job, programs: Path) -> Encoding:
    folder = job.scratch / "el2sat"
    record = folder / "outcome.json"
    # SATPin reuses the encoding, or its failure: either can take minutes.
    if not record.exists():
        folder.mkdir()
        files = {"a": "rules", "z": "names", "p": "selectors", "o": "clauses", "h": "header"}
        flags = [f"-{flag}={folder / name}" for flag, name in files.items()]
        command = [str(programs / ENCODER), f"-i={job.set.krss_twin}", *flags, "-g"]
        made = run(command, job.output, job.setup_limit_s, memory=job.memory_bytes)
        record.write_text(json.dumps([made.wall_ms, made.failure() if made.exit_status else ""]))
    encode_ms, failure = json.loads(record.read_text())
    if failure:
        raise BenchError(failure)

    numbers: dict[str, list[int]] = {}
    for query in job.queries:
        statement = f"(implies {_local_name(query.sub)} {_local_name(query.super)} )"
        numbers.setdefault(statement, []).append(query.number)
    variables: dict[int, str] = {}
    with (folder / "names").open(errors="replace") as lines:
        for line in lines:
            variable, _, statement = line.strip().partition(" ")
            variables |= dict.fromkeys(numbers.get(statement, ()), variable)
    axioms = sorted(set((folder / "selectors").read_text().split()), key=int)
    if not axioms:
        raise BenchError(f"{ENCODER} found no axiom in {job.set.krss_twin}")
    return Encoding(folder, encode_ms, axioms, variables)


def _rows(
    job: Job,
    encoding: Encoding,
    loading: Run,
    ask: Callable[[str, float], Run],
    parse: Callable[[Run], Solution | None],
) -> Iterator[Row]:
    if loading.timed_out:
        raise BenchError(loading.failure())
    seconds = job.limit_s + LOADING_MARGIN * loading.wall_ms / 1000
    setup_ms = encoding.encode_ms + loading.wall_ms
    for query in job.queries:
        if query.number not in encoding.variables:
            yield job.row(query, Status.ERROR, note="EL+SAT's encoding lacks this subsumption")
            continue
        asked = ask(encoding.variables[query.number], seconds)
        if asked.timed_out:
            yield job.row(query, Status.TIMEOUT, job.limit_s * 1000, setup_ms=setup_ms)
        elif solution := parse(asked):
            time_ms, sizes = solution
            # EL+SAT lists nothing when one axiom states the subsumption. That is no count of 0.
            answer = {"minas": len(sizes) or None, "sizes": format_sizes(sizes)}
            yield job.row(query, Status.COMPLETE, time_ms, setup_ms=setup_ms, **answer)
        else:
            yield job.row(query, Status.ERROR, note=asked.failure())


def _cpu_ms(text: str, heading: str) -> float:
    found = re.search(rf"{re.escape(heading)}\s*:\s*([\d.]+)", text)
    if not found:
        raise BenchError(f"the output has no `{heading}`")
    return float(found[1]) * 1000


def _parse_el2sat(asked: Run) -> Solution | None:
    _, ended, listing = asked.output.read_text().partition("PINPOINTING RESULTS:")
    if not ended or asked.exit_status:
        return None
    minas = {frozenset(line.split()) for line in listing.splitlines() if line[:1].isdigit()}
    total, loading = (_cpu_ms(asked.errors, f"{it} (CPU-sec)") for it in ("TOTAL TIME", "LOADING"))
    return max(total - loading, 0), [len(mina) for mina in minas]


def _parse_satpin(asked: Run) -> Solution | None:
    text = asked.output.read_text() + asked.errors
    if "UNSATISFIABLE" not in text:
        return None
    minas = {frozenset(it.split()) for it in re.findall(r"violating set .*:(.*) 0$", text, re.M)}
    time_ms = _cpu_ms(text, "CPU time") - _cpu_ms(text, "Parse time")
    return max(time_ms, 0), [len(mina) for mina in minas]


def run_el2sat(job: Job, programs: Path) -> Iterator[Row]:
    encoding = _encode(job, programs)
    clauses, axioms, question = (encoding.folder / it for it in ("clauses", "axioms", "question"))
    axioms.write_text("\n".join(encoding.axioms) + "\n")
    command = [str(programs / ENUMERATOR), f"-i={clauses}", f"-a={axioms}", "-q", "-c"]

    def ask(variable: str, seconds: float) -> Run:
        question.write_text(f"-{variable}\n")
        return run(command, job.output, seconds, stdin=question, memory=job.memory_bytes)

    loading = run(command, job.output, job.setup_limit_s, memory=job.memory_bytes)
    return _rows(job, encoding, loading, ask, _parse_el2sat)


def run_satpin(job: Job, programs: Path, satpin: Path) -> Iterator[Row]:
    encoding = _encode(job, programs)
    formula, axioms, question = (encoding.folder / it for it in ("formula", "axioms", "question"))
    with formula.open("wb") as whole:
        for name in ("header", "clauses"):
            with (encoding.folder / name).open("rb") as part:
                shutil.copyfileobj(part, whole)
    command = [str(satpin), f"-assumptions={axioms}", f"-question={question}", *SATPIN_FLAGS]

    def ask(variable: str, seconds: float) -> Run:
        question.write_text(f"-{variable} 0\n")
        return run(command, job.output, seconds, stdin=formula, memory=job.memory_bytes)

    # Asking one axiom about itself takes only the time to load.
    axioms.write_text(f"{encoding.axioms[0]} 0\n")
    loading = ask(encoding.axioms[0], job.setup_limit_s)
    axioms.write_text(" ".join(encoding.axioms) + " 0\n")
    return _rows(job, encoding, loading, ask, _parse_satpin)
