//! The rules that results refer to. Code scanning wants all three texts of each.

use serde_json::{Value, json};

use crate::check::FailureKind;

pub const UNFINISHED: &str = "unfinished";
pub const UNDECIDED: &str = "undecided";
pub const INEXACT: &str = "inexact";

const MEND: &str = "The linked axioms together cause this, and each is needed for it. Correct or \
                    remove the one that is wrong; the alert stands at the likeliest.";

pub fn all() -> Value {
    let rule = |id: &str, level: &str, short: &str, full: &str, help: &str| {
        json!({
            "id": id,
            "shortDescription": {"text": short},
            "fullDescription": {"text": full},
            "help": {"text": help},
            "defaultConfiguration": {"level": level},
        })
    };
    let repairable = format!("{MEND} `elpin repair --unsatisfiable` finds the fewest to remove.");
    json!([
        rule(
            FailureKind::Inconsistency.name(),
            "error",
            "The ontology is inconsistent",
            "The axioms contradict each other. The ontology has no model, so it entails everything.",
            &repairable,
        ),
        rule(
            FailureKind::UnsatisfiableClass.name(),
            "error",
            "A class can have no instance",
            "The axioms about this class contradict each other, so it is a subclass of every class. \
             Classes that are unsatisfiable only through it have no alert of their own.",
            &repairable,
        ),
        rule(
            FailureKind::UnsatisfiableProperty.name(),
            "error",
            "Nothing can have a property",
            "Any two things that this property related would contradict the axioms.",
            &repairable,
        ),
        rule(
            FailureKind::Equivalence.name(),
            "error",
            "Named classes are equivalent",
            "Each of these classes is a subclass of the others, which \
             --equivalent-classes-allowed forbids.",
            &format!("{MEND} If the classes do mean the same, merge them."),
        ),
        rule(
            FailureKind::Forbidden.name(),
            "error",
            "An axiom follows that must not",
            "The ontology entails an axiom that a `must not` rule forbids.",
            &format!("{MEND} `elpin repair --expect` finds the fewest to remove."),
        ),
        rule(
            FailureKind::Missing.name(),
            "error",
            "An axiom that must follow does not",
            "No proof was found of an axiom that a `must` rule asks for.",
            "Add or restore the axioms that it needs. For a subsumption, the message says which \
             parts of the superclass's definition the subclass lacks.",
        ),
        rule(
            UNFINISHED,
            "error",
            "The check could not finish",
            "A limit on time or memory, or a signal, ended the check before a failure was known.",
            "Raise --timeout or --max-memory, and check again.",
        ),
        rule(
            UNDECIDED,
            "warning",
            "A rule could not be decided",
            "No proof was found of an axiom that a `must not` rule forbids, but one may exist.",
            "The rule, or an axiom that bears on it, has a construct that could not be used in \
             full. Reword that, or check with --logic dl.",
        ),
        rule(
            INEXACT,
            "note",
            "The check is not exact",
            "No failure was found, but something that could cause one was left out.",
            "`elpin ignored` lists all that is left out. Supply missing imports, and check \
             with --logic dl.",
        ),
    ])
}
