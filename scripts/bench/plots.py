"""Draws the cactus and scatter plots."""

import math
from collections.abc import Sequence
from pathlib import Path

import matplotlib
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from bench import results as tools
from bench.markdown import duration
from bench.results import Results
from bench.summary import COMPARISONS

# Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#888888")
MARKERS = "osD^vP<>"
FLOOR_MS = 0.001
PANELS_IN_A_ROW = 3


def draw_plots(results: Results, folder: Path) -> None:
    # Text stays text, for small files; fixed ids and no date, so that the same data gives no diff.
    matplotlib.rcParams.update(
        {
            "svg.fonttype": "none",
            "svg.hashsalt": "elpin",
            "font.size": 9,
            "font.sans-serif": ["DejaVu Sans", "Arial"],
        }
    )
    for name, figure in figures(results).items():
        figure.savefig(folder / f"{name}.svg", metadata={"Date": None})


def figures(results: Results) -> dict[str, Figure]:
    apart = (*tools.FORMULA_TOOLS, tools.ELPIN_PARALLEL, tools.ELPIN_SMALLEST)
    on_ontologies = [tool for tool in results.tools() if tool not in apart]
    on_formulas = [tool for tool in results.tools() if tool in tools.FORMULA_TOOLS]
    drawn = {}
    if on_ontologies:
        drawn["cactus"] = _cactus(results, on_ontologies, "All MinAs of a query, after loading")
    if on_formulas:
        drawn["cactus-wcnf"] = _cactus(results, on_formulas, "All MUSes of a file, whole commands")
    for ours, theirs, _ in COMPARISONS:
        if results.pairs(ours, theirs):
            drawn[f"scatter-{ours}-vs-{theirs}"] = _scatter(results, ours, theirs)
    return drawn


def _label_with_times(axis: Axis) -> None:
    axis.set_major_locator(LogLocator(numticks=12))
    axis.set_minor_locator(NullLocator())
    axis.set_major_formatter(FuncFormatter(lambda milliseconds, _: duration(milliseconds)))


def _decades_around(times: Sequence[float]) -> tuple[float, float]:
    least = max(min(times, default=1), FLOOR_MS)
    low = 10.0 ** math.floor(math.log10(least))
    return low, max(10 * low, 2 * max(times, default=1))


def _cactus(results: Results, shown: list[str], title: str) -> Figure:
    names = [name for name in results.set_names() if any(results.of(it, name) for it in shown)]
    columns = min(len(names), PANELS_IN_A_ROW)
    lines = math.ceil(len(names) / columns)
    figure = Figure(figsize=(max(3 * columns, 5), 2.6 * lines + 0.8), layout="constrained")
    span = _decades_around([row.capped_ms for tool in shown for row in results.of(tool)])
    curves: dict[str, Line2D] = {}
    for position, name in enumerate(names, 1):
        axes = figure.add_subplot(lines, columns, position, title=name, yscale="log", ylim=span)
        for index, tool in enumerate(shown):
            if rows := results.of(tool, name):
                times = sorted(max(row.time_ms, FLOOR_MS) for row in rows if row.is_complete)
                (curves[tool],) = axes.plot(
                    range(1, len(times) + 1),
                    times,
                    color=COLOURS[index % len(COLOURS)],
                    marker=MARKERS[index % len(MARKERS)],
                    markersize=4,
                    markevery=[len(times) - 1] if times else None,
                )
                axes.axhline(rows[0].limit_s * 1000, color="#888888", linewidth=0.6, linestyle=":")
        axes.set_xlim(0, 1.04 * max(len(results.of(tool, name)) for tool in shown))
        axes.set_xlabel("queries finished")
        axes.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 2.5, 5, 10]))
        _label_with_times(axes.yaxis)
        axes.grid(color="#e8e8e8", linewidth=0.6)
    figure.suptitle(f"{title} (dotted: time limits)")
    figure.legend([curves[it] for it in shown], shown, loc="outside lower center", ncols=5)
    return figure


def _scatter(results: Results, ours: str, theirs: str) -> Figure:
    pairs = results.pairs(ours, theirs)
    low, high = _decades_around([row.capped_ms for pair in pairs for row in pair])
    figure = Figure(figsize=(6.4, 5), layout="constrained")
    axes = figure.add_subplot(xscale="log", yscale="log", xlim=(low, high), ylim=(low, high))
    for factor in (1, 10, 100, 1000):
        if low * factor < high:
            line = ([low * factor, high], [low, high / factor])
            axes.plot(*line, color="#555555" if factor == 1 else "#cccccc", linewidth=0.7)
            label = "equal" if factor == 1 else f"{factor:,} times"
            axes.text(high, high / factor, f" {label}", va="center", color="#555555", size=8)
    for index, name in enumerate(results.set_names()):
        if of_set := results.pairs(ours, theirs, name):
            axes.plot(
                [max(their.capped_ms, FLOOR_MS) for _, their in of_set],
                [max(our.capped_ms, FLOOR_MS) for our, _ in of_set],
                MARKERS[index % len(MARKERS)],
                color=COLOURS[index % len(COLOURS)],
                markersize=4,
                markerfacecolor="none",
                label=name,
            )
    for limit in {our.limit_s for our, _ in pairs}:
        axes.axhline(limit * 1000, color="#888888", linewidth=0.6, linestyle=":")
    for limit in {their.limit_s for _, their in pairs}:
        axes.axvline(limit * 1000, color="#888888", linewidth=0.6, linestyle=":")
    axes.set(xlabel=theirs, ylabel=ours)
    axes.set_title("Below the diagonal elpin is faster; dotted: time limits", size=10)
    _label_with_times(axes.xaxis)
    _label_with_times(axes.yaxis)
    axes.legend(loc="upper left")
    return figure
