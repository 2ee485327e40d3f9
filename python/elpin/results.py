"""The answers, and how they show at a prompt and in a notebook."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from html import escape
from typing import Literal, NamedTuple

from . import _native
from ._native import Axiom

Format = Literal["text", "json", "markdown", "html", "dot", "github", "sarif", "junit"]

THING = "http://www.w3.org/2002/07/owl#Thing"
NOTHING = "http://www.w3.org/2002/07/owl#Nothing"

#: A notebook keeps every output in its file, so a longer report is cut there.
NOTEBOOK_LINES = 200


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def places(axiom: Axiom) -> str:
    return ", ".join(file if line is None else f"{file}:{line}" for file, line in axiom.sources)


def preformatted(text: str) -> str:
    lines = text.splitlines()
    if (rest := len(lines) - NOTEBOOK_LINES) > 0:
        lines[NOTEBOOK_LINES:] = [f"... and {counted(rest, 'more line')}; print() shows all"]
    return '<pre style="white-space: pre-wrap">' + escape("\n".join(lines)) + "</pre>"


class Axioms(tuple[Axiom, ...]):
    """A MinA, or the axioms of a repair."""

    __slots__ = ()

    def __str__(self) -> str:
        return "\n".join(f"{axiom}  [{places(axiom)}]" for axiom in self)

    def _repr_html_(self) -> str:
        cell = '<td style="text-align: left">{}</td>'.format
        rows = (f"<tr>{cell(escape(it.text))}{cell(escape(places(it)))}</tr>" for it in self)
        return f"<table>{''.join(rows)}</table>"


class Minas(Iterator[Axioms]):
    """MinAs as they are found. Dropping it ends the search, and running out raises `Stopped`."""

    def __init__(self, stream: _native.Stream) -> None:
        self._stream = stream

    def __next__(self) -> Axioms:
        if (mina := self._stream.next()) is None:
            raise StopIteration
        return Axioms(mina)

    @property
    def exact(self) -> bool:
        """As `Result.exact`. It is false until the search has ended."""
        return self._stream.exact

    def __repr__(self) -> str:
        return "<Minas: a lazy iterator>"


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """What every answer says about how far it can be trusted. `str` gives the command's report."""

    #: Whether the answer is proven to be that of OWL 2's Direct Semantics.
    exact: bool
    #: Why there may be more.
    stopped: Literal["limit", "timeout", "memory", "interrupt"] | None
    #: The axioms that the logic leaves out, and that could change the answer.
    left_out: list[Axiom]
    _report: _native.Report

    @property
    def complete(self) -> bool:
        """Whether the search ran to its end."""
        return self.stopped is None

    def render(self, format: Format = "text") -> str:
        """The report that the command writes with this `--format`."""
        return self._report.render(format)

    def _summary(self) -> str:
        raise NotImplementedError

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        doubts = [] if self.complete else [f"stopped: {self.stopped}"]
        doubts += [] if self.exact else ["not exact"]
        return f"<{type(self).__name__} {'; '.join([self._summary(), *doubts])}>"

    def _repr_html_(self) -> str:
        # The text stays where a viewer strips frames, as it does from an untrusted notebook.
        frame = (
            '<iframe sandbox="allow-scripts allow-popups" title="elpin" '
            f'style="width: 100%; height: 40em; border: 0" srcdoc="{escape(self.render("html"))}">'
        )
        page = f"<details><summary>Explore</summary>{frame}</iframe></details>"
        return preformatted(self.render()) + page


@dataclass(frozen=True, repr=False, eq=False)
class Proofs(Result):
    """A result that has MinAs."""

    _extract: Callable[[str | os.PathLike[str]], None]

    def extract(self, path: str | os.PathLike[str]) -> None:
        """Writes the MinAs as an ontology with labels. The file's extension picks the syntax."""
        self._extract(path)


class Part(NamedTuple):
    """An axiom that says some or all of what the stated axiom `of` says."""

    text: str
    functional: str
    of: Axiom

    def __repr__(self) -> str:
        return f"<Part {self.text}>"


class Step(NamedTuple):
    """A fact that follows from some axioms and from the earlier steps at the positions `uses`."""

    fact: str
    axioms: list[Axiom]
    uses: list[int]


@dataclass(frozen=True, repr=False, eq=False)
class Explanation(Proofs):
    """The MinAs of a query. It is true if the query is proven."""

    query: str
    #: False is a disproof only if `exact`. None: the work stopped before that was known.
    entailed: bool | None
    #: How many MinAs were found.
    count: int
    minas: list[Axioms]
    #: Whether the MinAs are proven to be the cheapest, in rising order.
    smallest_first: bool
    #: The proof of the first MinA, if it was asked for.
    steps: list[Step]
    #: The parts of each MinA that the query needs, if they were asked for and there was time.
    laconic: list[list[Part]]

    def __bool__(self) -> bool:
        return bool(self.entailed)

    def _summary(self) -> str:
        if self.entailed:
            return f"{self.query}: {counted(self.count, 'MinA')}"
        if self.entailed is None:
            return f"{self.query}: unknown"
        return f"{self.query}: {'not entailed' if self.exact else 'no proof found'}"


class Failure(NamedTuple):
    """What is wrong, and whether the baseline lacks it. `kind` is as in the command's JSON."""

    kind: str
    entailment: str
    new: bool


class Cause(NamedTuple):
    """A failure that is not just inherited from another, and how many more it takes down."""

    kind: str
    entailment: str
    new: bool
    takes_down: int
    #: The axiom of the MinA that is likeliest to be the mistake.
    culprit: Axiom | None
    mina: Axioms | None


class Suspect(NamedTuple):
    """An axiom, and how many failures its removal alone ends."""

    axiom: Axiom
    ends: int


@dataclass(frozen=True, repr=False, eq=False)
class Check(Proofs):
    """It is true if it passed. An unfinished check has neither passed nor failed."""

    #: A pass is proven only if `exact`.
    passed: bool
    failed: bool
    consistent: bool | None
    failures: list[Failure]
    #: The IRIs of the unsatisfiable classes, sorted.
    unsatisfiable: list[str]
    #: The rules that are neither proven nor refuted.
    undecided: list[str]
    causes: list[Cause]
    suspects: list[Suspect]
    repairs: list[Axioms]

    def __bool__(self) -> bool:
        return self.passed

    def _summary(self) -> str:
        if self.failed:
            failures = counted(len(self.failures), "failure")
            return f"FAILED: {failures}, {counted(len(self.causes), 'cause')}"
        return "UNFINISHED" if not self.passed else "UNDECIDED" if self.undecided else "PASSED"


class Repair(NamedTuple):
    """Axioms to remove, and the other subsumptions that go with them, as pairs of IRIs."""

    axioms: Axioms
    lost: list[tuple[str, str]] | None
    #: What can stay of the axioms, if `weaken` was asked for and there was time.
    kept: list[Part] | None


@dataclass(frozen=True, repr=False, eq=False)
class Repairs(Result):
    """Minimal sets of axioms whose removal ends all the unwanted entailments."""

    #: Those that hold. If none does, the one repair is empty.
    unwanted: list[str]
    repairs: list[Repair]
    smallest_first: bool
    #: Whether each repair's `lost` is exact too.
    lost_exact: bool
    #: Why there is no repair: "trusted", "kept-does-not-hold" or "loses-kept".
    obstacle: str | None
    _patches: _native.Patches

    def patch(self, repair: int = 0) -> str:
        """A diff for `git apply` that makes the repair at this position."""
        return self._patches.patch(range(len(self.repairs))[repair])

    def _repr_html_(self) -> str:
        is_weakened = self._patches.weaken
        return preformatted(self.render()) if is_weakened else super()._repr_html_()

    def _summary(self) -> str:
        found = f"none ({self.obstacle})" if self.obstacle else counted(len(self.repairs), "repair")
        return f"for {counted(len(self.unwanted), 'unwanted entailment')}: {found}"


class Change(NamedTuple):
    """A direct subsumption that only one version entails, and the edited axioms in its MinA."""

    entailment: str
    sub: str
    sup: str
    mina: Axioms | None
    edits: list[Axiom]


@dataclass(frozen=True, repr=False, eq=False)
class Diff(Result):
    """What is inferred differently since a baseline, and the axioms that were edited."""

    gained: list[Change]
    lost: list[Change]
    added: list[Axiom]
    removed: list[Axiom]

    def _summary(self) -> str:
        return f"{len(self.gained):,} gained, {len(self.lost):,} lost"


@dataclass(frozen=True, repr=False, eq=False)
class Hierarchy(Result):
    """The inferred class hierarchy. Its methods take any name of a class, and give IRIs."""

    consistent: bool
    unsatisfiable: list[str]
    _classes: dict[str, dict[str, list[str]]]
    _iri: Callable[[str], str]

    def _neighbours(self, name: str, relation: str) -> list[str]:
        iri = name if name in self._classes else self._iri(name)
        if iri not in self._classes:
            reason = "built in" if iri in (THING, NOTHING) else "unsatisfiable"
            raise ValueError(f"{name} is {reason}, so it has no place in the hierarchy")
        return list(self._classes[iri][relation])

    def parents(self, name: str) -> list[str]:
        """The direct superclasses."""
        return self._neighbours(name, "parents")

    def equivalents(self, name: str) -> list[str]:
        """The other classes that are equivalent to this one."""
        return self._neighbours(name, "equivalent")

    def ancestors(self, name: str) -> set[str]:
        """All strict superclasses."""
        found: set[str] = set()
        waiting = self.parents(name)
        while waiting:
            if (iri := waiting.pop()) not in found:
                found.add(iri)
                waiting += self._classes[iri]["parents"] + self._classes[iri]["equivalent"]
        return found

    def _summary(self) -> str:
        classes = counted(len(self._classes) + len(self.unsatisfiable), "class", "classes")
        ending = f"{len(self.unsatisfiable):,} unsatisfiable" if self.consistent else "inconsistent"
        return f"of {classes}, {ending}"

    def _repr_html_(self) -> str:
        return f"<p>{escape(repr(self)[1:-1])}</p>{preformatted(self.render())}"
