from collections.abc import Sequence
from os import PathLike
from typing import Any, TypeAlias, final

__all__ = ["Axiom", "Ontology", "Patches", "Question", "Report", "Settings", "Stream"]

_Path: TypeAlias = str | PathLike[str]
_Fields: TypeAlias = dict[str, Any]

@final
class Axiom:
    @property
    def text(self) -> str: ...
    @property
    def functional(self) -> str: ...
    @property
    def sources(self) -> list[tuple[str, int | None]]: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...

@final
class Patches:
    @property
    def weaken(self) -> bool: ...
    def patch(self, repair: int) -> str: ...

@final
class Question: ...

@final
class Report:
    def render(self, format: str) -> str: ...

@final
class Settings:
    def __new__(
        cls,
        *,
        logic: str = "el",
        timeout: float | None = ...,
        max_memory: int | None = None,
        threads: int | None = None,
    ) -> Settings: ...

@final
class Stream:
    def next(self) -> list[Axiom] | None: ...
    @property
    def exact(self) -> bool: ...

@final
class Ontology:
    def __new__(
        cls,
        path: _Path,
        content: bytes | None,
        format: str | None,
        catalog: _Path | None,
        extensions: Sequence[_Path],
        ignore_missing_imports: bool,
        revision: str | None,
    ) -> Ontology: ...
    def __len__(self) -> int: ...
    def files(self) -> list[str]: ...
    def warnings(self) -> list[str]: ...
    def outdated_names(self, text: str) -> list[str]: ...
    def classes(self) -> list[str]: ...
    def label(self, iri: str) -> str | None: ...
    def iri(self, name: str) -> str: ...
    def axioms(self) -> list[Axiom]: ...
    def imported_axioms(self) -> list[Axiom]: ...
    def axioms_shared_with(self, other: Ontology) -> list[Axiom]: ...
    def find(self, text: str) -> Axiom: ...
    def subsumption(self, sub: str, sup: str) -> Question: ...
    def parse(self, text: str, settings: Settings) -> Question: ...
    def rules(self, path: _Path, settings: Settings) -> list[tuple[Question, bool, int]]: ...
    def patch_without(self, axioms: Sequence[Axiom]) -> str: ...
    def extract(
        self,
        minas: Sequence[tuple[Question, Sequence[Axiom]]],
        trusted: Sequence[Axiom],
        path: _Path,
        settings: Settings,
    ) -> bytes: ...
    def explain(
        self,
        question: Question,
        conditions: _Fields,
        limit: int | None,
        steps: bool,
        laconic: bool,
        settings: Settings,
    ) -> tuple[_Fields, _Fields]: ...
    def minas(self, question: Question, conditions: _Fields, settings: Settings) -> Stream: ...
    def check(
        self,
        rules: Sequence[tuple[Question, bool, tuple[str, int] | None]],
        trusted: Sequence[Axiom],
        baseline: Ontology | None,
        only_new: bool,
        equivalences: str,
        steps: bool,
        settings: Settings,
    ) -> tuple[_Fields, _Fields]: ...
    def repair(
        self,
        unwanted: Sequence[Question],
        unsatisfiable: bool,
        keep: Sequence[Question],
        trusted: Sequence[Axiom],
        weights: Sequence[tuple[Axiom, float]],
        limit: int | None,
        smallest: bool,
        losses: bool,
        weaken: bool,
        baseline: Ontology | None,
        equivalences: str,
        settings: Settings,
    ) -> tuple[_Fields, _Fields]: ...
    def diff(
        self, baseline: Ontology, minas: bool, settings: Settings
    ) -> tuple[_Fields, _Fields]: ...
    def classify(self, settings: Settings) -> _Fields: ...
