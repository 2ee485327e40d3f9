"""Runs `elpin --logic dl` and the reasoners for OWL 2 DL on one ontology."""

import gzip
import json
import re
import sys
from dataclasses import dataclass
from pathlib import Path

from bench import BenchError
from bench.java import COMPILE_LIMIT_S, SOURCE, reference_command
from bench.process import Command, Run, run

HEAP_MB = 8192
SETUP_LIMIT_S = 300
RUSTDL = (
    "import sys, rustdl; "
    "sys.exit(0 if rustdl.classify(sys.argv[1], global_timeout_ms=0).complete else 3)"
)


@dataclass(frozen=True)
class Answer:
    """How many MinAs a query has, if that was found in time."""

    count: int | None
    milliseconds: float


@dataclass(frozen=True)
class Tools:
    elpin: Path
    scratch: Path
    limit_s: float
    repeats: int
    jar: Path | None

    def median(self, command: Command) -> Run:
        runs = [run(command, self.scratch / "out", self.limit_s) for _ in range(self.repeats)]
        return sorted(runs, key=lambda it: it.wall_ms)[len(runs) // 2]

    def classify(self, file: Path, logic: str) -> Run:
        command = [self.elpin, "classify", file, "--logic", logic, "--format", "tsv"]
        return self.median(list(map(str, command))).expect()

    def konclude(self, konclude: Path, file: Path) -> float | None:
        result = self.scratch / "konclude.owx"
        done = self.median([konclude, "classification", "-w", "2", "-i", file, "-o", result])
        return None if done.timed_out else done.expect().wall_ms

    def rustdl(self, file: Path) -> float | None:
        done = run([sys.executable, "-c", RUSTDL, file], self.scratch / "out", self.limit_s)
        return None if done.timed_out or done.expect((0, 3)).exit_status else done.wall_ms

    def hermit(self, file: Path) -> float | None:
        """Without loading. HermiT refuses some ontologies."""
        done = run(self.hermit_command("classify", file), self.scratch / "out", self.limit_s)
        return None if done.timed_out or done.exit_status else done.figure("classify_ms")

    def hermit_command(self, *arguments: str | Path) -> Command:
        if not self.jar:
            raise BenchError("HermiT, and merging imports for the other peers, need --robot-jar")
        *java, _ = reference_command(self.jar, self.scratch, HEAP_MB)
        classes = self.scratch / "classes"
        if not (classes / "Hermit.class").exists():
            source = SOURCE.with_name("Hermit.java")
            javac = ["javac", "-proc:none", "-encoding", "UTF-8", "-cp", java[-1], "-d"]
            run([*javac, classes, source], self.scratch / "javac", COMPILE_LIMIT_S).expect()
        return [*java, "Hermit", *arguments]

    def merged(self, file: Path) -> Path:
        """One plain functional-syntax file, which every peer can read."""
        merged = self.scratch / "merged.ofn"
        if file.name.endswith(".ofn.gz"):
            merged.write_bytes(gzip.decompress(file.read_bytes()))
        else:
            run(self.hermit_command("merge", file), merged, SETUP_LIMIT_S).expect()
        return merged

    def elpin_minas(self, file: Path, queries: list[str], seconds: float) -> list[Answer]:
        command: Command = [
            *(self.elpin, "explain", file, "--queries", self.listed(queries), "--logic", "dl"),
            *("--all", "--stats", "--format", "json", "--threads", "1", "-T", str(seconds)),
        ]
        limit_s = SETUP_LIMIT_S + seconds * len(queries)
        done = run(command, self.scratch / "out", limit_s).expect((0, 1, 3))
        answers = []
        for line in done.output.read_text(encoding="utf-8").splitlines():
            answer = json.loads(line)
            phases = ("saturation_ms", "tracing_ms", "enumeration_ms")
            milliseconds = sum(answer["stats"][phase] for phase in phases)
            answers.append(Answer(answer["count"] if answer["complete"] else None, milliseconds))
        return answers

    def hermit_minas(self, file: Path, queries: list[str], seconds: float) -> list[Answer]:
        command = self.hermit_command("justify", file, self.listed(queries), str(seconds))
        done = run(command, self.scratch / "out", SETUP_LIMIT_S + seconds * len(queries)).expect()
        # A search that is stopped may log on standard output too.
        rows = re.findall(r"^(\d+|-)\t([\d.E]+)$", done.output.read_text(), re.MULTILINE)
        return [Answer(None if count == "-" else int(count), float(ms)) for count, ms in rows]

    def listed(self, queries: list[str]) -> Path:
        path = self.scratch / "queries.tsv"
        path.write_text("".join(f"{query}\n" for query in queries), encoding="utf-8")
        return path
