#!/usr/bin/env python3
"""Times whole commands of elpin beside ELK, the OWL API and ROBOT, and prints a Markdown table.

elpin's figures are those of its median run. Java runs once for each ontology, and reports its
time and peak memory after each phase. Exit status: 0 all was measured; 2 something was not.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from bench import BenchError, arguments
from bench.arguments import progress
from bench.cases import CASES, SUBJECTS, Cost, Line, Runner
from bench.markdown import duration, ratio, table

HEADER = ("Input", "Task", "Against", "elpin", "Peak", "Other", "Peak", "Speed-up")
GENERATED = "generated"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    files = ", ".join(f"{name}/{subject.file}" for name, subject in SUBJECTS.items())
    add("corpus", type=Path, metavar="FOLDER", help=f"with {files}")
    add(
        "--elpin",
        type=arguments.executable,
        required=True,
        metavar="PATH",
        help="the elpin command",
    )
    add("--robot-jar", type=arguments.file, metavar="PATH", help="without it, only elpin runs")
    add(
        "--cases",
        nargs="+",
        choices=CASES,
        default=list(CASES),
        metavar="CASE",
        help=f"of {', '.join(CASES)}",
    )
    add(
        "--sets",
        nargs="+",
        choices=SUBJECTS,
        default=list(SUBJECTS),
        metavar="SET",
        help="only these",
    )
    add("--repeats", type=arguments.count, default=5, metavar="N", help="of elpin's short runs (5)")
    add(
        "--timeout",
        type=arguments.seconds,
        default=900.0,
        metavar="S",
        help="for each command (900)",
    )
    add(
        "--heap",
        type=arguments.megabytes,
        default="12G",
        metavar="SIZE",
        help="the JVM's limit (12G)",
    )
    return parser.parse_args()


def selected(options: argparse.Namespace) -> Iterator[tuple[str, str]]:
    for case in options.cases:
        if case == "chains":
            yield case, GENERATED
        yield from ((case, name) for name in options.sets if case in SUBJECTS[name].cases)


def cost_cells(cost: Cost | None) -> tuple[str, str]:
    if cost is None:
        return "", ""
    return duration(cost.milliseconds), f"{cost.peak_mb:,.0f} MB" if cost.peak_mb else ""


def cells(name: str, line: Line) -> tuple[str, ...]:
    against = line.against if line.other else ""
    speed_up = ratio(line.other.milliseconds, line.elpin.milliseconds) if line.other else ""
    return name, line.task, against, *cost_cells(line.elpin), *cost_cells(line.other), speed_up


def main() -> int:
    options = parse_arguments()
    work = list(selected(options))
    if not work:
        raise BenchError("none of these cases is for these sets")
    rows, failed = [], []
    with TemporaryDirectory(prefix="elpin-cold-start-") as scratch:
        runner = Runner(
            corpus=options.corpus,
            elpin_path=options.elpin,
            jar=options.robot_jar,
            scratch=Path(scratch),
            limit_s=options.timeout,
            heap_mb=options.heap,
            repeats=options.repeats,
            wants_query="query" in options.cases,
        )
        for _, name in work:
            if name != GENERATED and not runner.ontology(name).is_file():
                raise BenchError(f"{runner.ontology(name)} is missing; --sets can leave it out")
        for case, name in work:
            progress(f"{name}: {case}")
            try:
                rows += [cells(name, line) for line in CASES[case](runner, name)]
            except (BenchError, OSError) as error:
                progress(f"{name}: {case}: {error}")
                failed.append(f"{case} of {name}")
    print(table(HEADER, rows, text_columns=3))
    if failed:
        raise BenchError(f"not measured: {', '.join(failed)}")
    return 0


if __name__ == "__main__":
    arguments.exit_with(main)
