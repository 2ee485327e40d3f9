#!/usr/bin/env python3
"""Times how two builds of elpin load the same files, and prints a Markdown table.

The two take turns, and each figure is the median of its runs of `elpin ignored FILE`, or of
another command.
Exit status: 0 all was measured; 2 something was not.
"""

import argparse
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from bench import arguments
from bench.markdown import duration, ratio, table
from bench.process import Run, run

HEADER = ("File", "Size", "elpin", "Peak", "Baseline", "Peak", "Speed-up")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("files", type=arguments.file, nargs="+", metavar="FILE", help="an ontology")
    for option, meaning in [("--elpin", "the build to measure"), ("--baseline", "the other one")]:
        add(option, type=arguments.executable, required=True, metavar="PATH", help=meaning)
    task = parser.add_mutually_exclusive_group().add_argument
    task("--check", action="store_true", help="time `elpin check`, which must pass")
    task("--explain", nargs=2, metavar=("SUB", "SUPER"), help="time the first MinA")
    add(
        "--runs",
        type=arguments.count,
        default=5,
        metavar="N",
        help="of each build on each file (5)",
    )
    add("--timeout", type=arguments.seconds, default=300, metavar="S", help="for one run (300)")
    return parser.parse_args()


def command(file: Path, options: argparse.Namespace) -> list[str | Path]:
    if options.explain:
        return ["explain", file, *options.explain, "--limit", "1"]
    return ["check" if options.check else "ignored", file]


def row(file: Path, options: argparse.Namespace, output: Path) -> list[str]:
    builds = (options.elpin, options.baseline)
    runs: tuple[list[Run], list[Run]] = ([], [])
    for _ in range(options.runs):
        for build, own in zip(builds, runs, strict=True):
            own.append(run([build, *command(file, options)], output, options.timeout).expect())
    cells = [file.name, f"{file.stat().st_size / 1e6:.0f} MB"]
    times = [median(it.wall_ms for it in own) for own in runs]
    for time, own in zip(times, runs, strict=True):
        cells += [duration(time), f"{median(it.peak_mb for it in own):.0f} MB"]
    return [*cells, ratio(times[1], times[0])]


def main() -> int:
    options = parse_arguments()
    with TemporaryDirectory() as folder:
        rows = [row(file, options, Path(folder, "output")) for file in options.files]
    print(table(HEADER, rows))
    return 0


if __name__ == "__main__":
    arguments.exit_with(main)
