"""Writes the results as Markdown."""

from collections import Counter
from collections.abc import Iterator

from bench import results as tools
from bench.markdown import duration, ratio, table
from bench.results import Results, Row, Status, least_size

QUICK_SMALLEST_MS = 100
ALL_SETS = "**all**"
WHOLE_COMMANDS = "Whole commands on the same WCNF files, each writing every MUS."
PLAIN = "elpin runs with `--engine hgmus --no-simplify`, so both search the formula as it is."
AFTER_LOADING = "The peer's time is the CPU time that it reports, without loading its formula."
COMPARISONS = (
    (tools.ELPIN, tools.PULI, "Tracing and enumeration together, in a warm JVM."),
    (tools.ELPIN_MUS_HGMUS, tools.HGMUS, WHOLE_COMMANDS),
    (tools.ELPIN_MUS_PLAIN, tools.HGMUS, f"{WHOLE_COMMANDS} {PLAIN}"),
    (tools.ELPIN_MUS, tools.HGMUS, WHOLE_COMMANDS),
    (tools.ELPIN, tools.EL2SAT, AFTER_LOADING),
    (tools.ELPIN, tools.SATPIN, AFTER_LOADING),
)


def summarise(results: Results, disagreements: list[str]) -> str:
    blocks = [
        "# Benchmark results",
        *_agreement(disagreements),
        *_finished(results),
        *(block for comparison in COMPARISONS for block in _comparison(results, *comparison)),
        *_setup(results),
        *_first_mina(results),
        *_smallest(results),
        *_failures(results),
    ]
    return "\n\n".join(blocks) + "\n"


def _agreement(disagreements: list[str]) -> Iterator[str]:
    if disagreements:
        yield "## The answers disagree"
        yield "\n".join(f"- {line}" for line in disagreements)
    else:
        yield (
            "The answers agree, among the tools and with any reference rows: the counts of MinAs, "
            "and their sizes and the counts of MCSes where a tool gives them."
        )


def _finished(results: Results) -> Iterator[str]:
    def finished(tool: str, set_name: str) -> str:
        rows = results.of(tool, set_name)
        if tool == tools.ELPIN_PARALLEL:
            rows += [row for row in results.of(tools.ELPIN, set_name) if row.is_complete]
        return f"{sum(row.is_complete for row in rows)}/{len(rows)}" if rows else ""

    def limits(tool: str) -> str:
        used = sorted({(row.limit_s, row.memory_mb) for row in results.of(tool)})
        return "; ".join(f"{seconds:g} s, {memory:,} MiB" for seconds, memory in used)

    names = results.set_names()
    yield "## Queries finished within the limit"
    yield table(
        ["Tool", "Limits", *names],
        ([it, limits(it), *(finished(it, name) for name in names)] for it in results.tools()),
        text_columns=2,
    )
    yield (
        f"`{tools.ELPIN}` has one thread. Where it leaves a query, `{tools.ELPIN_PARALLEL}` tries "
        "that one again with every core; its count includes those finished before."
    )


def _comparison(results: Results, ours: str, theirs: str, method: str) -> Iterator[str]:
    def cells(label: str, pairs: list[tuple[Row, Row]]) -> list[object]:
        both = [(our, their) for our, their in pairs if our.is_complete and their.is_complete]
        our_ms, their_ms = (sum(pair[side].time_ms for pair in both) for side in (0, 1))
        our_capped, their_capped = (sum(pair[side].capped_ms for pair in pairs) for side in (0, 1))
        return [
            *(label, len(both), duration(our_ms), duration(their_ms), ratio(their_ms, our_ms)),
            sum(their.time_ms < our.time_ms for our, their in both),
            sum(our.is_complete for our, _ in pairs) - len(both),
            sum(their.is_complete for _, their in pairs) - len(both),
            *(duration(our_capped), duration(their_capped), ratio(their_capped, our_capped)),
        ]

    if not (results.of(ours) and results.of(theirs)):
        return
    pairs = results.pairs(ours, theirs)
    by_set = {name: results.pairs(ours, theirs, name) for name in results.set_names()}
    yield f"## `{ours}` against `{theirs}`"
    yield f"{method} Times are sums; *capped* takes all queries, an unfinished one at its limit."
    yield table(
        [
            *("Set", "Both finish", "elpin", theirs, "Speed-up", "elpin slower on"),
            *("Only elpin", f"Only {theirs}", "elpin capped", f"{theirs} capped", "Speed-up"),
        ],
        [*(cells(name, it) for name, it in by_set.items() if it), cells(ALL_SETS, pairs)],
    )
    if theirs == tools.HGMUS:
        yield _formula_origins(results, ours, pairs)


def _formula_origins(results: Results, ours: str, pairs: list[tuple[Row, Row]]) -> str:
    origins = {"set": "the set's `wcnf/`", "elk": "ELK", "elpin": "`elpin encode`"}
    used = sorted({(our.set, our.formula.partition(":")[0]) for our, _ in pairs})
    text = "Formulas: " + "; ".join(f"{name} from {origins[it]}" for name, it in used) + "."
    if left_out := len(results.of(ours)) - len(pairs):
        text += f" {left_out} are left out: a run failed, or HgMUS did not run on the same file."
    return text


def _setup(results: Results) -> Iterator[str]:
    def setup(tool: str, set_name: str) -> str:
        return duration(
            next((it.setup_ms for it in results.of(tool, set_name) if it.setup_ms), None)
        )

    names = results.set_names()
    shown = [it for it in (tools.ELPIN, tools.PULI, tools.EL2SAT, tools.SATPIN) if results.of(it)]
    if shown:
        yield "## Before the first query"
        yield (
            "Loading, and classification or encoding, which the times above leave out. elpin "
            "saturates only what the queries reach."
        )
        yield table(["Tool", *names], ([it, *(setup(it, name) for name in names)] for it in shown))


def _first_mina(results: Results) -> Iterator[str]:
    lines = []
    for name in results.set_names():
        rows = results.of(tools.ELPIN, name)
        times = [(it.first_mina_ms, it.query) for it in rows if it.first_mina_ms is not None]
        if times:
            slowest, query = max(times)
            lines.append([name, f"{len(times)}/{len(rows)}", duration(slowest), query])
    if lines:
        yield "## The first MinA"
        yield table(["Set", "Found", "Slowest", "In query"], lines)


def _smallest(results: Results) -> Iterator[str]:
    lines = []
    for name in results.set_names():
        if not (rows := results.of(tools.ELPIN_SMALLEST, name)):
            continue
        slowest = max(rows, key=lambda row: row.capped_ms)
        matches = [
            least_size(our.sizes) == least_size(reference.sizes)
            for our, reference in results.pairs(tools.ELPIN_SMALLEST, tools.REFERENCE, name)
            if reference.is_complete and reference.sizes
        ]
        lines.append(
            [
                name,
                f"{sum(row.is_complete for row in rows)}/{len(rows)}",
                sum(row.is_complete and row.time_ms <= QUICK_SMALLEST_MS for row in rows),
                ("" if slowest.is_complete else "over ") + duration(slowest.capped_ms),
                slowest.query,
                f"{sum(matches)}/{len(matches)}" if matches else "",
            ]
        )
    if lines:
        quick = f"Within {QUICK_SMALLEST_MS} ms"
        yield "## The smallest MinA"
        yield table(["Set", "Finished", quick, "Slowest", "In query", "Size as reference"], lines)


def _failures(results: Results) -> Iterator[str]:
    failures = Counter(
        (it.set, it.tool, it.note) for it in results.rows if it.status == Status.ERROR
    )
    if failures:
        yield "## Runs that failed"
        yield table(
            ["Set", "Tool", "Reason", "Queries"],
            ([*failure, count] for failure, count in failures.items()),
            text_columns=3,
        )
