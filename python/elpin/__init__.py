"""Explains and repairs entailments of OWL ontologies. Start with `load`."""

from importlib.metadata import version

from ._native import Axiom
from .errors import Error, ReadError, Stopped, UnknownName
from .ontology import Ontology, Settings, from_horned, load, loads
from .results import (
    Axioms,
    Cause,
    Change,
    Check,
    Diff,
    Explanation,
    Failure,
    Hierarchy,
    Minas,
    Part,
    Repair,
    Repairs,
    Result,
    Step,
    Suspect,
)

__version__ = version("elpin")

__all__ = [
    "Axiom",
    "Axioms",
    "Cause",
    "Change",
    "Check",
    "Diff",
    "Error",
    "Explanation",
    "Failure",
    "Hierarchy",
    "Minas",
    "Ontology",
    "Part",
    "ReadError",
    "Repair",
    "Repairs",
    "Result",
    "Settings",
    "Step",
    "Stopped",
    "Suspect",
    "UnknownName",
    "from_horned",
    "load",
    "loads",
]
