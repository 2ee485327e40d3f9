#!/usr/bin/env python3
"""Runs elpin and its peers on a folder of ontologies, and checks that their answers agree.

A set is a subfolder with an ontology and queries.tsv, or a bare ontology file. Missing queries
are drawn with `elpin sample`. EL+SAT and SATPin need a .cel twin; ELK and ROBOT cannot read one.
OUT receives results.csv, summary.md and the plots. A rerun replaces only its own sets and tools.

Exit status: 0 the answers agree; 1 they do not; 2 bad input, or a run of elpin failed.
"""

import argparse
import importlib.util
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from bench import BenchError, arguments, el2sat, java
from bench import results as tools
from bench.agreement import disagreements
from bench.arguments import progress
from bench.explain import explain, explain_each_alone
from bench.formulas import prepare_formulas
from bench.job import Job
from bench.mus import enumerate_muses
from bench.process import run
from bench.results import Results, Row, Status
from bench.sets import OntologySet, Query, find_sets, read_queries, spread
from bench.summary import summarise

ENGINES = ("auto", "hgmus", "daa", "resolution", "zdd", "ocus")
# In the order of running: PULi leaves the formulas that the MUS tools read.
OPTIONS_NEEDED = {
    tools.ELPIN: (),
    tools.ELPIN_SMALLEST: (),
    tools.PULI: ("robot_jar",),
    tools.ELPIN_MUS: (),
    tools.ELPIN_MUS_HGMUS: (),
    tools.ELPIN_MUS_PLAIN: (),
    tools.HGMUS: ("hgmus",),
    tools.EL2SAT: ("el2sat",),
    tools.SATPIN: ("el2sat", "satpin"),
    tools.ROBOT: ("robot_jar",),
}
MUS_OPTIONS = {
    tools.ELPIN_MUS: ("--engine", "auto"),
    tools.ELPIN_MUS_HGMUS: ("--engine", "hgmus"),
    tools.ELPIN_MUS_PLAIN: ("--engine", "hgmus", "--no-simplify"),
}
UNDER_PEER_LIMIT = (*tools.FORMULA_TOOLS, tools.EL2SAT, tools.SATPIN)


def el2sat_folder(text: str) -> Path:
    for program in (el2sat.ENCODER, el2sat.ENUMERATOR):
        arguments.executable(str(Path(text, program).absolute()))
    return Path(text).absolute()


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("folder", nargs="?", type=Path, metavar="FOLDER", help="the sets, or one ontology")
    add("--out", type=Path, required=True, help="the folder for the results")
    add("--elpin", type=arguments.executable, metavar="PATH", help="the elpin command")
    add("--el2sat", type=el2sat_folder, metavar="DIR", help="the folder of EL+SAT's executables")
    add("--hgmus", type=arguments.executable, metavar="PATH", help="the original HgMUS")
    add("--satpin", type=arguments.executable, metavar="PATH", help="SATPin; needs --el2sat")
    add("--robot-jar", type=arguments.file, metavar="PATH", help="robot.jar, with ELK and PULi")
    add("--timeout", type=arguments.seconds, default=5.0, metavar="S", help="for each query (5)")
    add(
        "--peer-timeout",
        type=arguments.seconds,
        metavar="S",
        help="instead for HgMUS, EL+SAT and SATPin, and for `elpin mus` beside HgMUS",
    )
    add(
        "--setup-timeout",
        type=arguments.seconds,
        default=600.0,
        metavar="S",
        help="for loading, classifying or encoding one ontology (600)",
    )
    add(
        "--memory",
        type=arguments.megabytes,
        default="4G",
        metavar="SIZE",
        help="elpin's --max-memory, the JVM's heap, and the address space of the others (4G)",
    )
    add("--sets", nargs="+", metavar="SET", help="only these sets")
    add(
        "--tools",
        nargs="+",
        choices=OPTIONS_NEEDED,
        metavar="TOOL",
        help=f"of {', '.join(OPTIONS_NEEDED)} (all that were given, except robot, whose "
        "whole command must fit in --timeout)",
    )
    add(
        "--engines",
        nargs="+",
        choices=ENGINES,
        default=["auto"],
        metavar="ENGINE",
        help=f"for the tool elpin, of {', '.join(ENGINES)} (auto)",
    )
    add("--max-queries", type=arguments.count, metavar="N", help="of each set, evenly spaced")
    add("--report-only", action="store_true", help="only redraw the reports from results.csv")
    options = parser.parse_args()

    if not options.report_only and not (options.folder and options.elpin):
        parser.error("FOLDER and --elpin are required, except with --report-only")
    if options.satpin and not options.el2sat:
        parser.error("--satpin needs --el2sat, whose encoding it reads")
    for tool in options.tools or ():
        for option in OPTIONS_NEEDED[tool]:
            if not getattr(options, option):
                parser.error(f"the tool {tool} needs --{option.replace('_', '-')}")
    options.tools = options.tools or [
        tool
        for tool, needed in OPTIONS_NEEDED.items()
        if tool != tools.ROBOT and all(getattr(options, option) for option in needed)
    ]
    return options


def queries_of(subject: OntologySet, options: argparse.Namespace, scratch: Path) -> list[Query]:
    # A drawn list is kept, so that a rerun asks the same.
    path = subject.query_list or options.out / "queries" / f"{subject.name}.tsv"
    if not path.exists():
        progress(f"{subject.name}: drawing queries")
        path.parent.mkdir(exist_ok=True)
        command = [options.elpin, "sample", subject.ontology, "--output", path]
        run(command, scratch / "output", options.setup_timeout).expect()
    return spread(read_queries(path), options.max_queries)


def reference_rows(job: Job) -> Iterator[Row]:
    for query in job.queries:
        if query.reference_minas is not None:
            status = Status.COMPLETE if query.is_reference_complete else Status.TIMEOUT
            yield job.row(query, status, minas=query.reference_minas, sizes=query.reference_sizes)


def rows_of(job: Job, options: argparse.Namespace) -> Iterator[Row]:
    elpin, kept_formulas = options.elpin, options.out.absolute() / "formulas"
    match job.tool:
        case tools.ELPIN_PARALLEL:
            return explain_each_alone(job, elpin)
        case tools.ELPIN_SMALLEST:
            return explain(job, elpin, "--smallest", "--threads", "1")
        case tools.PULI:
            return java.run_puli(job, options.robot_jar, kept_formulas)
        case tools.ROBOT:
            return java.run_robot(job, options.robot_jar)
        case tools.EL2SAT:
            return el2sat.run_el2sat(job, options.el2sat)
        case tools.SATPIN:
            return el2sat.run_satpin(job, options.el2sat, options.satpin)
        case tools.HGMUS:
            formulas = prepare_formulas(job, elpin, kept_formulas)
            return enumerate_muses(job, [options.hgmus], formulas, limits_own_memory=False)
        case tool if tool in MUS_OPTIONS:
            limits = ("--timeout", "0", "--max-memory", f"{job.memory_mb}M")
            formulas = prepare_formulas(job, elpin, kept_formulas)
            command = [elpin, "mus", *MUS_OPTIONS[tool], *limits]
            return enumerate_muses(job, command, formulas, limits_own_memory=True)
        case _:
            engine = job.tool.partition("-")[2] or "auto"
            return explain(job, elpin, "--all", "--engine", engine, "--threads", "1")


def measure(job: Job, options: argparse.Namespace, results: Results) -> list[Row]:
    rows: list[Row] = []
    try:
        for row in rows_of(job, options):
            rows.append(row)
    except BenchError as error:
        progress(f"{job.set.name}: {job.tool}: {error}")
        rows += [job.row(it, Status.ERROR, note=str(error)) for it in job.queries[len(rows) :]]
    results.replace(job.set.name, job.tool, rows)
    if rows:
        finished = sum(row.is_complete for row in rows)
        progress(f"{job.set.name}: {job.tool} finished {finished} of {len(rows)}")
    return rows


def tools_for(subject: OntologySet, options: argparse.Namespace) -> Iterator[str]:
    for tool in (tool for tool in OPTIONS_NEEDED if tool in options.tools):
        if tool == tools.ELPIN:
            yield from (tool if it == "auto" else f"{tool}-{it}" for it in options.engines)
        elif tool in (tools.EL2SAT, tools.SATPIN) and not subject.krss_twin:
            progress(f"{subject.name}: {tool} skipped, since there is no .cel file")
        elif tool in (tools.PULI, tools.ROBOT) and subject.is_krss_only:
            progress(f"{subject.name}: {tool} skipped, since it cannot read KRSS")
        else:
            yield tool


def run_set(subject: OntologySet, options: argparse.Namespace, results: Results) -> None:
    with TemporaryDirectory(prefix="elpin-benchmark-") as scratch:
        base = Job(
            set=subject,
            queries=queries_of(subject, options, Path(scratch)),
            tool=tools.REFERENCE,
            limit_s=options.timeout,
            setup_limit_s=options.setup_timeout,
            memory_mb=options.memory,
            scratch=Path(scratch),
        )
        # All of them, since rows of an earlier run may be for queries that this one leaves out.
        listed = read_queries(subject.query_list) if subject.query_list else []
        results.replace(subject.name, base.tool, reference_rows(replace(base, queries=listed)))
        for tool in tools_for(subject, options):
            limit_s = (tool in UNDER_PEER_LIMIT and options.peer_timeout) or options.timeout
            rows = measure(replace(base, tool=tool, limit_s=limit_s), options, results)
            if tool == tools.ELPIN:
                stopped = {
                    row.query for row in rows if row.status in (Status.TIMEOUT, Status.MEMORY)
                }
                left = [query for query in base.queries if query.number in stopped]
                measure(replace(base, tool=tools.ELPIN_PARALLEL, queries=left), options, results)


def report(results: Results, folder: Path) -> int:
    # Imported late, so that matplotlib does not weigh on the process that starts the runs.
    from bench.plots import draw_plots

    conflicts = disagreements(results.rows)
    summary = summarise(results, conflicts)
    (folder / "summary.md").write_text(summary, encoding="utf-8")
    draw_plots(results, folder)
    print(summary, end="")
    if conflicts:
        progress("error: the answers disagree; the summary says where")
        return 1
    if any(row.status == Status.ERROR and row.tool.startswith(tools.ELPIN) for row in results.rows):
        raise BenchError("a run of elpin failed; the summary says why")
    return 0


def main() -> int:
    options = parse_arguments()
    if not importlib.util.find_spec("matplotlib"):
        raise BenchError("the plots need matplotlib: pip install -r scripts/requirements.txt")
    results = Results(options.out / "results.csv")
    if not options.report_only:
        subjects = find_sets(options.folder, options.sets)
        options.out.mkdir(parents=True, exist_ok=True)
        for subject in subjects:
            run_set(subject, options, results)
    if not results.tools():
        raise BenchError(f"there are no results in {results.path}")
    return report(results, options.out)


if __name__ == "__main__":
    arguments.exit_with(main)
