"""The whole commands that cold_start.py compares."""

import gzip
import json
import shutil
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median_low

from bench import BenchError, java
from bench.explain import ANSWERED, read_answers
from bench.markdown import duration
from bench.process import Command, Run, run
from bench.sets import Query, read_queries, write_queries


@dataclass(frozen=True)
class Subject:
    file: str
    cases: tuple[str, ...]
    made_disjoint: tuple[str, str] | None = None
    """A class with thousands of subclasses, and one of its own superclasses."""


SUBJECTS = {
    "full-galen": Subject("full-galen.ofn.gz", ("query", "classify", "steps")),
    "go": Subject(
        "go.obo.gz", ("query", "load", "classify", "broken"), ("GO:0050794", "GO:0050789")
    ),
    "cl": Subject(
        "cl.obo.gz", ("classify", "check", "broken"), ("UBERON:0000061", "UBERON:0000465")
    ),
    "uberon": Subject("uberon.obo.gz", ("classify", "check", "first-mina")),
    "anatomy": Subject("mappings.ofn", ("incoherent",)),
}
RANDOM_QUERIES = 100
LONG_RUN_MS = 5000


@dataclass(frozen=True)
class Cost:
    milliseconds: float
    peak_mb: float | None = None

    @staticmethod
    def of(whole: Run) -> "Cost":
        return Cost(whole.wall_ms, whole.peak_mb)


@dataclass(frozen=True)
class Line:
    task: str
    elpin: Cost
    against: str = ""
    other: Cost | None = None


@dataclass
class Runner:
    corpus: Path
    elpin_path: Path
    jar: Path | None
    scratch: Path
    limit_s: float
    heap_mb: int
    repeats: int
    wants_query: bool
    _elk_runs: dict[str, Run] = field(default_factory=dict)

    def ontology(self, name: str) -> Path:
        return self.corpus / name / SUBJECTS[name].file

    def first_sorted_query(self, name: str) -> Query:
        path = self.corpus / name / "queries.tsv"
        for query in read_queries(path):
            if query.kind == "sorted":
                return query
        raise BenchError(f"{path} has no sorted query")

    def median_run(self, command: Command, statuses: Collection[int] = (0,)) -> Run:
        runs: list[Run] = []
        while len(runs) < self.repeats and not (runs and runs[0].wall_ms > LONG_RUN_MS):
            output = self.scratch / f"run-{len(runs)}"
            runs.append(run(command, output, self.limit_s).expect(statuses))
        middle = median_low(it.wall_ms for it in runs)
        return next(it for it in runs if it.wall_ms == middle)

    def elpin(self, *arguments: str | Path, statuses: Collection[int] = (0,)) -> Run:
        return self.median_run([self.elpin_path, *arguments, "--stats"], statuses)

    def elk(self, name: str) -> Run | None:
        """One JVM loads, classifies and, if wanted, justifies, and reports after each phase."""
        if self.jar and name not in self._elk_runs:
            task: Command = ["classify", self.ontology(name)]
            if self.wants_query and "query" in SUBJECTS[name].cases:
                queries = write_queries([self.first_sorted_query(name)], self.scratch / "query.tsv")
                task = ["justify", self.ontology(name), queries, str(self.limit_s)]
            command = [*java.reference_command(self.jar, self.scratch, self.heap_mb), *task]
            self._elk_runs[name] = run(command, self.scratch / f"elk-{name}", self.limit_s).expect()
        return self._elk_runs.get(name)

    def elk_phase(self, name: str, phase: str) -> Cost | None:
        elk = self.elk(name)
        return Cost(elk.figure(f"{phase}_ms")) if elk else None

    def elk_until(self, name: str, phase: str) -> Cost | None:
        elk = self.elk(name)
        return (
            Cost(elk.figure(f"{phase}_uptime_ms"), elk.figure(f"{phase}_peak_mb")) if elk else None
        )


def one_query(runner: Runner, name: str) -> Iterator[Line]:
    query = runner.first_sorted_query(name)
    ours = runner.elpin(
        "explain", runner.ontology(name), query.sub, query.super, "--all", "--format", "json"
    )
    (answer,) = read_answers(ours.output)
    count = answer.fields["count"]
    if elk := runner.elk(name):
        (theirs,) = java.read_justifications(elk.output)
        if theirs["sizes"] != answer.sizes:
            raise BenchError(f"the MinAs differ: elpin {answer.sizes}; PULi {theirs['sizes']}")
    task = f"all {count:,} MinAs of the first sorted query"
    yield Line(task, Cost.of(ours), "ELK with PULi", Cost.of(elk) if elk else None)


def load(runner: Runner, name: str) -> Iterator[Line]:
    # No command only loads; this one does the least besides.
    ours = runner.elpin("ignored", runner.ontology(name))
    theirs = runner.elk(name)
    other = Cost(theirs.figure("load_ms"), theirs.figure("load_peak_mb")) if theirs else None
    yield Line("loading alone", Cost(ours.figure("load_ms"), ours.peak_mb), "OWL API", other)


def classify(runner: Runner, name: str) -> Iterator[Line]:
    ours = runner.elpin("classify", runner.ontology(name))
    alone = Cost(ours.figure("index_ms") + ours.figure("classify_ms"))
    yield Line("classification alone", alone, "ELK", runner.elk_phase(name, "classify"))
    yield Line("`classify`", Cost.of(ours), "OWL API and ELK", runner.elk_until(name, "classify"))


def passing_check(runner: Runner, name: str) -> Iterator[Line]:
    ours = Cost.of(runner.elpin("check", runner.ontology(name)))
    yield Line("passing `check`", ours, "OWL API and ELK", runner.elk_until(name, "classify"))


def _failing_check(runner: Runner, ontology: Path) -> tuple[Cost, str]:
    failed = runner.elpin("check", ontology, "--format", "json", statuses=(1,))
    report = json.loads(failed.output.read_bytes())
    outcome = f"{len(report['unsatisfiable']):,} unsatisfiable classes"
    return Cost.of(failed), outcome + (
        f", stopped by {report['stopped']}" if report["stopped"] else ""
    )


def incoherent_check(runner: Runner, name: str) -> Iterator[Line]:
    ours, outcome = _failing_check(runner, runner.ontology(name))
    other = None
    if runner.jar:
        robot = java.robot_command(runner.jar, runner.heap_mb)
        command = [*robot, "reason", "--reasoner", "ELK", "--input", str(runner.ontology(name))]
        theirs = run(command, runner.scratch / "robot", runner.limit_s).expect((1,))
        # ROBOT has status 1 for every kind of failure.
        if "unsatisfiable" not in theirs.output.read_text(errors="replace") + theirs.errors:
            raise BenchError(theirs.failure())
        other = Cost.of(theirs)
    yield Line(f"`check` with {outcome}", ours, "`robot reason`", other)


def broken_check(runner: Runner, name: str) -> Iterator[Line]:
    pair = SUBJECTS[name].made_disjoint
    assert pair, "every subject of this case names two classes"
    # Both sides read the same unpacked file, but for the added axiom.
    variant = runner.scratch / f"{name}.obo"
    with gzip.open(runner.ontology(name)) as packed, variant.open("wb") as unpacked:
        shutil.copyfileobj(packed, unpacked)
    passing = Cost.of(runner.elpin("check", variant, "--format", "json"))
    with variant.open("a") as file:
        file.write(f"\n[Term]\nid: {pair[0]}\ndisjoint_from: {pair[1]}\n")
    ours, outcome = _failing_check(runner, variant)
    times = ours.milliseconds / passing.milliseconds
    task = f"`check` with one added disjointness and {outcome}, {times:.1f} times as long"
    yield Line(task, ours, "its passing `check`", passing)


def first_mina(runner: Runner, name: str) -> Iterator[Line]:
    ontology, queries = runner.ontology(name), runner.scratch / "random.tsv"
    sample = ["sample", str(ontology), "--random", str(RANDOM_QUERIES), "--sorted", "0"]
    run([runner.elpin_path, *sample], queries, runner.limit_s).expect()
    options = ("--limit", "1", "--threads", "1", "--format", "json")
    batch = runner.elpin("explain", ontology, "--queries", queries, *options, statuses=ANSWERED)
    stats = [answer.fields["stats"] for answer in read_answers(batch.output)]
    times = [it["first_mina_ms"] for it in stats if it.get("first_mina_ms") is not None]
    if not times:
        raise BenchError("no query had a MinA within the limit")
    found = f"found for {len(times)} of {len(stats)} random queries"
    yield Line(
        f"slowest first MinA, {found} (median {duration(median_low(times))})", Cost(max(times))
    )
    yield Line("the whole batch, with `--limit 1` and one thread", Cost.of(batch))


def steps(runner: Runner, name: str) -> Iterator[Line]:
    query = runner.first_sorted_query(name)
    ours = runner.elpin(
        "explain", runner.ontology(name), query.sub, query.super, "--steps", "--format", "json"
    )
    (answer,) = read_answers(ours.output)
    stats = answer.fields["stats"]
    phases = ("saturation_ms", "tracing_ms", "enumeration_ms", "steps_ms")
    yield Line("the steps of the first sorted query alone", Cost(stats["steps_ms"]))
    yield Line("the same with the search for its MinA", Cost(sum(stats[it] for it in phases)))


def chains(runner: Runner) -> Iterator[Line]:
    pipeline = '"$0" chains | "$0" mus -'
    ours = runner.median_run(["sh", "-c", pipeline, runner.elpin_path])
    if "c Number of MCSes: 1\n" not in ours.output.read_text():
        raise BenchError("the chains did not have exactly one diagnosis")
    yield Line("`elpin chains | elpin mus -`", Cost.of(ours))


CASES: dict[str, Callable[[Runner, str], Iterator[Line]]] = {
    "query": one_query,
    "load": load,
    "classify": classify,
    "check": passing_check,
    "incoherent": incoherent_check,
    "broken": broken_check,
    "first-mina": first_mina,
    "steps": steps,
    "chains": lambda runner, _: chains(runner),
}
