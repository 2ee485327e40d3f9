#!/usr/bin/env python3
"""Times `elpin --logic dl` beside Konclude, HermiT and rustdl, and prints Markdown tables.

An empty cell is a peer that was not asked, ran out of time, refused the file or was not sure of
its answer. Exit status: 0 all was measured; 1 numbers of MinAs differ; 2 something failed.
"""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory

from bench import BenchError, arguments
from bench.arguments import progress
from bench.dl import Answer, Tools
from bench.markdown import duration, ratio, table

CLASSIFY = ("Ontology", "el", "dl", "Peak", "Konclude", "Times faster", "HermiT", "rustdl")
MINAS = ("Ontology", "Queries", "elpin finishes", "HermiT finishes", "elpin", "HermiT")
MINAS_RATIOS = ("Times faster, where both finish", "With time-outs")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--elpin", type=arguments.executable, required=True, metavar="PATH")
    add("--classify", type=arguments.file, nargs="+", default=[], metavar="ONTOLOGY")
    add(
        "--explain",
        type=arguments.file,
        nargs=2,
        action="append",
        default=[],
        metavar=("ONTOLOGY", "QUERIES"),
        help="find all MinAs of each row of two IRIs",
    )
    add("--konclude", type=arguments.executable, metavar="PATH")
    add("--robot-jar", type=arguments.file, metavar="PATH", help="for HermiT")
    add("--rustdl", action="store_true", help="from the Python package, which must be installed")
    add("--repeats", type=arguments.count, default=5, metavar="N", help="of short runs (5)")
    add("--timeout", type=arguments.seconds, default=60.0, metavar="S", help="to classify (60)")
    add("--query-timeout", type=arguments.seconds, default=10.0, metavar="S", help="for each (10)")
    return parser.parse_args()


def name_of(file: Path) -> str:
    return file.name.split(".")[0]


def classification(tools: Tools, file: Path, options: argparse.Namespace) -> tuple[str, ...]:
    progress(f"{name_of(file)}: classify")
    el, dl = (tools.classify(file, logic) for logic in ("el", "dl"))
    merged = tools.merged(file) if options.konclude or options.rustdl or tools.jar else file
    konclude = tools.konclude(options.konclude, merged) if options.konclude else None
    return (
        name_of(file),
        duration(el.wall_ms),
        duration(dl.wall_ms),
        f"{dl.peak_mb:,.0f} MB",
        duration(konclude),
        ratio(konclude, dl.wall_ms) if konclude else "",
        duration(tools.hermit(merged) if tools.jar else None),
        duration(tools.rustdl(merged) if options.rustdl else None),
    )


def summary(name: str, pairs: list[tuple[Answer, Answer]]) -> tuple[object, ...]:
    both = [pair for pair in pairs if all(answer.count is not None for answer in pair)]
    finished = [sum(pair[side].count is not None for pair in pairs) for side in (0, 1)]
    own, other = (sum(pair[side].milliseconds for pair in both) for side in (0, 1))
    own_all, other_all = (sum(pair[side].milliseconds for pair in pairs) for side in (0, 1))
    times = duration(own), duration(other), ratio(other, own), ratio(other_all, own_all)
    return name, len(pairs), *finished, *times


def explanations(tools: Tools, options: argparse.Namespace) -> bool:
    """Prints the table, and returns whether the answers agree."""
    rows, every, agree = [], [], True
    for file, listed in options.explain:
        progress(f"{name_of(file)}: explain")
        cells = (line.split("\t")[:2] for line in listed.read_text(encoding="utf-8").splitlines())
        queries = ["\t".join(row) for row in cells if len(row) == 2 and row[0] != "sub"]
        own = tools.elpin_minas(file, queries, options.query_timeout)
        other = tools.hermit_minas(tools.merged(file), queries, options.query_timeout)
        pairs = list(zip(own, other, strict=True))
        for query, (one, another) in zip(queries, pairs, strict=True):
            if None not in (one.count, another.count) and one.count != another.count:
                progress(f"{query}: elpin finds {one.count} MinAs, and HermiT {another.count}")
                agree = False
        rows.append(summary(name_of(file), pairs))
        every += pairs
    print(table(MINAS + MINAS_RATIOS, [*rows, summary("All", every)]))
    return agree


def main() -> int:
    options = parse_arguments()
    if not (options.classify or options.explain):
        raise BenchError("give --classify or --explain")
    with TemporaryDirectory(prefix="elpin-beyond-el-") as scratch:
        tools = Tools(
            options.elpin, Path(scratch), options.timeout, options.repeats, options.robot_jar
        )
        if options.classify:
            print(table(CLASSIFY, [classification(tools, it, options) for it in options.classify]))
            print()
        return 1 if options.explain and not explanations(tools, options) else 0


if __name__ == "__main__":
    arguments.exit_with(main)
