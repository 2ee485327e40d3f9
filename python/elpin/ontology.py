"""Loading an ontology, and what can be asked of it."""

from __future__ import annotations

import json
import os
import sys
import warnings
from collections.abc import Iterable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeAlias, TypedDict

from . import _native, results
from ._native import Axiom
from .errors import Error
from .results import Axioms, counted

if TYPE_CHECKING:
    if sys.version_info >= (3, 11):
        from typing import Unpack
    else:
        from typing_extensions import Unpack

Path: TypeAlias = "str | os.PathLike[str]"
#: Axioms that the ontology states, as objects or in Manchester or functional syntax.
Stated: TypeAlias = "Axiom | str | Iterable[Axiom | str]"
Trusted: TypeAlias = "Ontology | Axiom | str | Iterable[Ontology | Axiom | str]"
Equivalences: TypeAlias = Literal["all", "asserted-only", "none"]
Weights: TypeAlias = "Mapping[Axiom, float] | Mapping[str, float] | None"


class Settings(TypedDict, total=False):
    """The keyword arguments that every question takes."""

    #: By default "el".
    logic: Literal["el", "dl"]
    #: In seconds; by default 60. None or 0 lifts it.
    timeout: float | None
    #: In bytes, for the whole process; by default half of what there is, up to 4 GiB.
    max_memory: int | None
    #: By default as many as there are cores.
    threads: int | None


class HornedOntology(Protocol):
    """What elpin needs of py-horned-owl's `PyIndexedOntology`."""

    def save_to_string(self, serialization: Literal["ofn"], /) -> str: ...


def load(
    path: Path,
    *,
    revision: str | None = None,
    format: str | None = None,
    catalog: Path | None = None,
    extensions: Path | Iterable[Path] = (),
    ignore_missing_imports: bool = False,
) -> Ontology:
    """Loads a file in any syntax, with its imports. `extensions` is the command's `--with`.

    With a `revision` of git, such as "HEAD", all of them are read as they were then.
    """
    more = listed(extensions)
    return Ontology(
        _native.Ontology(path, None, format, catalog, more, ignore_missing_imports, revision)
    )


def loads(
    text: str | bytes,
    *,
    name: str = "<text>",
    format: str | None = None,
    catalog: Path | None = None,
    ignore_missing_imports: bool = False,
) -> Ontology:
    """Loads a document from memory. Sources and errors call it `name`."""
    content = text.encode() if isinstance(text, str) else text
    return Ontology(
        _native.Ontology(name, content, format, catalog, [], ignore_missing_imports, None)
    )


def from_horned(
    ontology: HornedOntology,
    *,
    name: str = "<py-horned-owl>",
    catalog: Path | None = None,
    ignore_missing_imports: bool = False,
) -> Ontology:
    """Copies a py-horned-owl ontology. Lines are those of its `save_to_string("ofn")`."""
    text = ontology.save_to_string("ofn")
    return loads(text, name=name, catalog=catalog, ignore_missing_imports=ignore_missing_imports)


def listed(items: object) -> list[Any]:
    """One item stands for a list of it; a string would otherwise be taken letter by letter."""
    return list(items) if isinstance(items, Iterable) and not isinstance(items, str) else [items]


def optional(axioms: list[Axiom] | None) -> Axioms | None:
    return None if axioms is None else Axioms(axioms)


def parts(found: list[tuple[str, str, Axiom]]) -> list[results.Part]:
    return list(map(results.Part._make, found))


def check_limit(limit: int | None) -> None:
    if limit is not None and limit < 1:
        raise ValueError("limit must be at least 1, or None for all")


class Ontology:
    """A loaded ontology, which never changes. It keeps what it derives; threads can share it."""

    def __init__(self, native: _native.Ontology) -> None:
        self._native = native
        for warning in native.warnings():
            warnings.warn(warning, stacklevel=3)

    def __repr__(self) -> str:
        return f"<Ontology {self.files[0]}: {counted(len(self._native), 'axiom')}>"

    @property
    def files(self) -> list[str]:
        """The document, and then its imports."""
        return self._native.files()

    @property
    def classes(self) -> list[str]:
        """The IRIs of the named classes."""
        return self._native.classes()

    @property
    def axioms(self) -> list[Axiom]:
        """The logical axioms, also those of imports."""
        return self._native.axioms()

    def iri(self, name: str) -> str:
        """The IRI of the class with this label, CURIE, local name or IRI."""
        return self._native.iri(name)

    def label(self, iri: str) -> str | None:
        """The label of an entity."""
        return self._native.label(iri)

    def find(self, text: str) -> Axiom:
        """One of the ontology's own axioms, from Manchester or functional syntax."""
        return self._native.find(text)

    def patch_without(self, axioms: Stated) -> str:
        """A diff for `git apply` that removes these axioms from every file."""
        return self._native.patch_without(self._stated(axioms))

    def explain(
        self,
        query: str,
        sup: str | None = None,
        *,
        limit: int | None = 5,
        count: bool = False,
        smallest: bool = False,
        steps: bool = False,
        laconic: bool = False,
        weights: Weights = None,
        avoid: Stated = (),
        must_use: Stated = (),
        trust: Trusted = (),
        trust_imports: bool = False,
        **settings: Unpack[Settings],
    ) -> results.Explanation:
        """Finds MinAs of an axiom, or of the subsumption between two classes.

        `limit=None` finds all, and `count=True` only counts them.
        """
        check_limit(limit)
        if count and (smallest or steps or laconic):
            raise ValueError("count goes with none of smallest, steps and laconic")
        how = _native.Settings(**settings)
        conditions = self._conditions(smallest, weights, avoid, must_use, trust, trust_imports)
        question = self._question(query, sup, how)
        limit = 0 if count else limit
        found, end = self._native.explain(question, conditions, limit, steps, laconic, how)
        found["count"] = int(found["count"])
        found["minas"] = list(map(Axioms, found["minas"]))
        found["steps"] = list(map(results.Step._make, found["steps"]))
        found["laconic"] = list(map(parts, found["laconic"]))
        minas = [(question, mina) for mina in found["minas"]]
        extract = partial(self._extract, minas, conditions["trusted"], how)
        return results.Explanation(**found, **end, _extract=extract)

    def minas(
        self,
        query: str,
        sup: str | None = None,
        *,
        avoid: Stated = (),
        must_use: Stated = (),
        trust: Trusted = (),
        trust_imports: bool = False,
        **settings: Unpack[Settings],
    ) -> results.Minas:
        """Every MinA, lazily. It has no time limit by default, since pauses would count too."""
        settings.setdefault("timeout", None)
        how = _native.Settings(**settings)
        conditions = self._conditions(False, None, avoid, must_use, trust, trust_imports)
        return results.Minas(self._native.minas(self._question(query, sup, how), conditions, how))

    def check(
        self,
        *,
        must: str | Iterable[str] = (),
        must_not: str | Iterable[str] = (),
        expect: Path | Iterable[Path] = (),
        equivalent_classes_allowed: Equivalences = "all",
        baseline: Ontology | None = None,
        only_new: bool = False,
        steps: bool = False,
        trust: Trusted = (),
        trust_imports: bool = False,
        **settings: Unpack[Settings],
    ) -> results.Check:
        """Tests for inconsistency, unsatisfiability and broken rules, and explains what fails."""
        if only_new and baseline is None:
            raise ValueError("only_new needs a baseline")
        how = _native.Settings(**settings)
        found, end = self._native.check(
            self._rules(must, must_not, expect, how),
            self._trusted(trust, trust_imports),
            None if baseline is None else baseline._native,
            only_new,
            equivalent_classes_allowed,
            steps,
            how,
        )
        found["failures"] = list(map(results.Failure._make, found["failures"]))
        found["suspects"] = list(map(results.Suspect._make, found["suspects"]))
        found["repairs"] = list(map(Axioms, found["repairs"]))
        questions = [it.pop("question") for it in found["causes"]]
        found["causes"] = [
            results.Cause(**it | {"mina": optional(it["mina"])}) for it in found["causes"]
        ]
        causes = zip(questions, found["causes"], strict=True)
        minas = [(question, it.mina) for question, it in causes if it.mina is not None]
        return results.Check(**found, **end, _extract=partial(self._extract, minas, [], how))

    def repair(
        self,
        unwanted: str | Iterable[str] = (),
        *,
        unsatisfiable: bool = False,
        keep: str | Iterable[str] = (),
        expect: Path | Iterable[Path] = (),
        equivalent_classes_allowed: Equivalences = "all",
        baseline: Ontology | None = None,
        limit: int | None = 5,
        smallest: bool = False,
        losses: bool = True,
        weaken: bool = False,
        weights: Weights = None,
        trust: Trusted = (),
        trust_imports: bool = False,
        **settings: Unpack[Settings],
    ) -> results.Repairs:
        """Finds minimal sets of axioms whose removal ends all the unwanted entailments."""
        check_limit(limit)
        unwanted, expect = listed(unwanted), listed(expect)
        if not (unwanted or unsatisfiable or expect or equivalent_classes_allowed != "all"):
            raise ValueError("say what to repair: unwanted, unsatisfiable or expect")
        how = _native.Settings(**settings)
        rules = self._rules(keep, unwanted, expect, how)
        found, end = self._native.repair(
            [question for question, must_follow, _ in rules if not must_follow],
            unsatisfiable,
            [question for question, must_follow, _ in rules if must_follow],
            self._trusted(trust, trust_imports),
            self._weights(weights),
            limit,
            smallest,
            losses,
            weaken,
            None if baseline is None else baseline._native,
            equivalent_classes_allowed,
            how,
        )
        found["repairs"] = [
            results.Repair(Axioms(it), lost, None if kept is None else parts(kept))
            for it, lost, kept in found["repairs"]
        ]
        return results.Repairs(**found, **end)

    def diff(
        self, baseline: Ontology, *, minas: bool = True, **settings: Unpack[Settings]
    ) -> results.Diff:
        """Finds the direct subsumptions gained and lost since an earlier version."""
        found, end = self._native.diff(baseline._native, minas, _native.Settings(**settings))
        for side in ("gained", "lost"):
            found[side] = [
                results.Change(**it | {"mina": optional(it["mina"])}) for it in found[side]
            ]
        return results.Diff(**found, **end)

    def classify(self, **settings: Unpack[Settings]) -> results.Hierarchy:
        """Computes the class hierarchy. Running out of time or memory raises `Stopped`."""
        end = self._native.classify(_native.Settings(**settings))
        found = json.loads(end["_report"].render("json"))
        return results.Hierarchy(
            consistent=found["consistent"],
            unsatisfiable=found["unsatisfiable"],
            _classes=found["classes"],
            _iri=self.iri,
            **end,
        )

    def _extract(
        self,
        minas: list[tuple[_native.Question, Axioms]],
        trusted: list[Axiom],
        how: _native.Settings,
        path: Path,
    ) -> None:
        if not minas:
            raise Error("there is no MinA to extract")
        inputs = filter(os.path.exists, self.files)
        if os.path.exists(path) and any(os.path.samefile(path, it) for it in inputs):
            raise Error(f"cannot write {os.fspath(path)}: the ontology is read from it")
        document = self._native.extract(minas, trusted, path, how)
        with open(path, "wb") as file:
            file.write(document)

    def _question(self, query: str, sup: str | None, how: _native.Settings) -> _native.Question:
        for text in [query] if sup is None else [query, sup]:
            for sentence in self._native.outdated_names(text):
                warnings.warn(sentence, stacklevel=3)
        if sup is None:
            return self._native.parse(query, how)
        return self._native.subsumption(query, sup)

    def _rules(
        self,
        must: str | Iterable[str],
        must_not: str | Iterable[str],
        expect: Path | Iterable[Path],
        how: _native.Settings,
    ) -> list[tuple[_native.Question, bool, tuple[str, int] | None]]:
        rules: list[tuple[_native.Question, bool, tuple[str, int] | None]] = []
        for texts, must_follow in [(must, True), (must_not, False)]:
            rules += [(self._question(it, None, how), must_follow, None) for it in listed(texts)]
        for path in listed(expect):
            for question, must_follow, line in self._native.rules(path, how):
                rules.append((question, must_follow, (os.fspath(path), line)))
        return rules

    def _stated(self, axioms: Stated) -> list[Axiom]:
        return [it if isinstance(it, Axiom) else self.find(it) for it in listed(axioms)]

    def _trusted(self, trust: Trusted, imports: bool) -> list[Axiom]:
        trusted = self._native.imported_axioms() if imports else []
        for item in listed(trust):
            if isinstance(item, Ontology):
                trusted += self._native.axioms_shared_with(item._native)
            else:
                trusted += self._stated(item)
        return trusted

    def _weights(self, weights: Weights) -> list[tuple[Axiom, float]]:
        return list(zip(self._stated(weights), weights.values(), strict=True)) if weights else []

    def _conditions(
        self,
        smallest: bool,
        weights: Weights,
        avoid: Stated,
        must_use: Stated,
        trust: Trusted,
        trust_imports: bool,
    ) -> dict[str, Any]:
        return {
            "smallest": smallest,
            "weights": self._weights(weights),
            "avoid": self._stated(avoid),
            "must_use": self._stated(must_use),
            "trusted": self._trusted(trust, trust_imports),
        }
