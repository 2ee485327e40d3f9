//! The sentences that the formats share: each one line, and plain text unless given a [`Render`].

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::Path;

use super::Reporter;
use super::manchester::{Piece, pieces, plain, printable};
use crate::budget::Stop;
use crate::check::{Cause, Check, Failure, FailureKind};
use crate::explain::{Explanation, Stats, Step};
use crate::ontology::{AxiomId, Query, Question, Source, Term, Terms};
use crate::repair::{Obstacle, Repairs};

/// Constructs that a warning names before it says "others".
const NAMED_CONSTRUCTS: usize = 4;
/// Items of a hint's list that are named before it says "and more".
const NAMED_IN_HINT: usize = 8;

pub(super) const EMPTY_MINA: &str = "It follows without any axiom that is not trusted.";

/// Spells the user's names in a format. The words around them need no escaping in any.
pub(super) type Render = fn(&[Piece]) -> String;

/// A number with commas between its thousands.
pub(super) fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    let separated = |(position, digit): (usize, char)| {
        (position > 0 && (digits.len() - position).is_multiple_of(3))
            .then_some(',')
            .into_iter()
            .chain([digit])
    };
    digits.chars().enumerate().flat_map(separated).collect()
}

/// "1 axiom", "2,000 axioms", "3 classes", "2 properties".
pub(super) fn counted(number: impl Display, noun: &str) -> String {
    let number = grouped(number);
    match noun.strip_suffix('y') {
        _ if number == "1" => format!("1 {noun}"),
        Some(stem) => format!("{number} {stem}ies"),
        None => format!("{number} {noun}{}", if noun.ends_with('s') { "es" } else { "s" }),
    }
}

/// The earlier steps that a step draws on, or that it needs nothing at all.
pub(super) fn premises(step: &Step) -> Option<String> {
    let earlier: Vec<String> = step.uses.iter().map(|earlier| (earlier + 1).to_string()).collect();
    match earlier.split_last() {
        Some((last, [])) => Some(format!("from {last}")),
        Some((last, others)) => Some(format!("from {} and {last}", others.join(", "))),
        None => step.axioms.is_empty().then(|| "holds in every ontology".into()),
    }
}

pub(super) fn suspects_heading(check: &Check) -> String {
    format!(
        "Suspects, by how many of the {} removing that axiom alone would end",
        counted(check.repairs.unwanted.len(), "failure")
    )
}

pub(super) fn repairs_heading(repairs: &Repairs) -> &'static str {
    if repairs.is_smallest_first { "The smallest repairs" } else { "Repairs" }
}

/// That a failed check was not explained to the end. The verdict of any other says so itself.
pub(super) fn incompleteness(check: &Check) -> Option<String> {
    check.stopped.filter(|_| check.failed).map(|stop| format!("This report is incomplete: {stop}."))
}

impl Reporter<'_> {
    /// One short sentence on what is ignored or only partly used, unless all is used in full.
    pub fn coverage_summary(&self) -> Option<String> {
        let part = |constructs: &BTreeMap<&str, Vec<AxiomId>>, fate: &str| {
            let mut counts: Vec<(usize, &str)> =
                constructs.iter().map(|(&name, axioms)| (axioms.len(), name)).collect();
            counts.sort_by_key(|&(count, _)| std::cmp::Reverse(count));
            let total: usize = counts.iter().map(|pair| pair.0).sum();
            let others: usize = counts.iter().skip(NAMED_CONSTRUCTS).map(|pair| pair.0).sum();
            let named = counts
                .iter()
                .take(NAMED_CONSTRUCTS)
                .map(|(count, name)| format!("{} {name}", grouped(count)));
            let listed: Vec<String> =
                named.chain((others > 0).then(|| counted(others, "other"))).collect();
            (total > 0)
                .then(|| format!("{} {fate} ({})", counted(total, "axiom"), listed.join(", ")))
        };
        let parts = [
            part(&self.coverage.ignored, "ignored"),
            part(&self.coverage.partly_used, "only partly used"),
        ];
        parts.into_iter().flatten().reduce(|first, second| format!("{first}; {second}"))
    }

    /// The sizes and times of a query, on one line.
    pub fn stats_summary(&self, stats: &Stats) -> String {
        let first = stats
            .first_mina
            .map_or_else(String::new, |time| format!(", first MinA after {time:.1?}"));
        let steps = if stats.steps.is_zero() {
            String::new()
        } else {
            format!(", steps {:.1?}", stats.steps)
        };
        format!(
            "saturation {:.1?}, tracing {:.1?} ({} over {}), enumeration {:.1?} ({}){first}{steps}",
            stats.saturation,
            stats.tracing,
            counted(stats.clauses, "clause"),
            counted(stats.axioms, "axiom"),
            stats.enumeration,
            stats.engine.name(),
        )
    }

    /// Any term of the ontology, in Manchester syntax.
    pub(super) fn expression(&self, term: Term) -> String {
        self.expression_in(&self.ontology.terms, term)
    }

    pub(super) fn expression_in(&self, terms: &Terms, term: Term) -> String {
        plain(&pieces(self.ontology, terms, term))
    }

    pub(super) fn expression_as(&self, term: Term, render: Render) -> String {
        render(&pieces(self.ontology, &self.ontology.terms, term))
    }

    pub(super) fn query_as(&self, query: Query, render: Render) -> String {
        let (terms, axiom) = self.ontology.spelled(query);
        render(&pieces(self.ontology, &terms, axiom))
    }

    /// An entity's label and identifier.
    fn entity(&self, entity: Term, render: Render) -> String {
        let iri = self.ontology.terms.text(entity);
        render(&[Piece::Entity { iri, name: printable(&self.ontology.describe(iri)).into_owned() }])
    }

    /// The first few expressions of a hint about what does not follow.
    pub(super) fn hint_list(&self, terms: &[Term], render: Render) -> String {
        let named = terms.iter().take(NAMED_IN_HINT).map(|&term| self.expression_as(term, render));
        let more = terms.len().checked_sub(NAMED_IN_HINT).filter(|&more| more > 0);
        named.chain(more.map(|more| format!("and {more} more"))).collect::<Vec<_>>().join(", ")
    }

    /// The named classes that `sub` is known to be under.
    pub(super) fn known_as(&self, sub: Term, known: &[Term], render: Render) -> String {
        let sub = self.expression_as(sub, render);
        if known.is_empty() {
            format!("{sub} is not known to be under any named class.")
        } else {
            format!("{sub} is known to be: {}.", self.hint_list(known, render))
        }
    }

    /// A run of plain subclass steps through `classes`.
    pub(super) fn run_as(&self, classes: &[Term], render: Render) -> String {
        let steps = classes.len() - 1;
        let [first, last] = [classes[0], classes[steps]].map(|it| self.expression_as(it, render));
        format!("{first} SubClassOf {last}, in {steps} steps")
    }

    /// What a check left out, if anything.
    pub(super) fn not_checked(&self) -> Option<String> {
        let summary = self.coverage_summary()?;
        Some(format!("Not checked: {summary}. `elpin ignored` lists them."))
    }

    /// A source, with its path from the folder of the main document.
    fn place(&self, source: Source) -> String {
        let folder = Path::new(&self.ontology.files()[0]).parent().unwrap_or(Path::new(""));
        let file = Path::new(source.file)
            .strip_prefix(folder)
            .unwrap_or(Path::new(source.file))
            .to_string_lossy();
        source.line.map_or_else(
            || printable(&file).into_owned(),
            |line| format!("{}:{line}", printable(&file)),
        )
    }

    /// Where an axiom is stated.
    pub(super) fn places(&self, axiom: AxiomId) -> String {
        self.ontology.sources(axiom).map(|source| self.place(source)).collect::<Vec<_>>().join(", ")
    }

    /// Where the axioms of a run are first stated, naming a file only when it changes.
    pub(super) fn places_of_run(&self, axioms: &[AxiomId]) -> String {
        let mut places: Vec<String> = Vec::new();
        let mut last_file = None;
        for &axiom in axioms {
            let Some(source) = self.ontology.sources(axiom).next() else { continue };
            match (last_file.replace(source.file) == Some(source.file), source.line) {
                (true, Some(line)) => places.push(line.to_string()),
                (true, None) => {}
                (false, _) => places.push(self.place(source)),
            }
        }
        places.join(", ")
    }

    /// A query as a claim.
    pub(super) fn claim(&self, query: Query) -> String {
        self.claim_as(query, plain)
    }

    pub(super) fn claim_as(&self, query: Query, render: Render) -> String {
        let entity = |entity| self.entity(entity, render);
        match query.0 {
            Question::Inconsistency => "The ontology is inconsistent".into(),
            Question::Subsumption(class, Term::NOTHING) => {
                format!("{} is unsatisfiable", entity(class))
            }
            Question::Subsumption(sub, sup) => {
                format!("{} SubClassOf {}", entity(sub), entity(sup))
            }
            Question::Equivalence(a, b) => format!("{} is equivalent to {}", entity(a), entity(b)),
            Question::EmptyProperty(property) => {
                format!("The property {} is unsatisfiable", entity(property))
            }
            Question::Axiom(axiom) => self.expression_as(axiom, render),
        }
    }

    /// What fails, and how many more classes fail through it.
    pub(super) fn failure(&self, failure: &Failure, takes_down: usize, render: Render) -> String {
        let rule = |lead: &str| {
            let source = failure.source.as_ref().map_or_else(String::new, |(file, line)| {
                render(&[Piece::Syntax(format!(" ({}:{line})", printable(file)).into())])
            });
            format!("{lead}: {}{source}", self.query_as(failure.query, render))
        };
        let mut sentence = match failure.kind {
            FailureKind::Forbidden => rule("Must not follow, but does"),
            FailureKind::Missing => rule("Must follow, but does not"),
            _ => self.claim_as(failure.query, render),
        };
        if takes_down > 0 {
            sentence += &format!(", and takes down {}", counted(takes_down, "more class"));
        }
        if failure.is_old {
            sentence += " (as in the baseline)";
        }
        sentence
    }

    pub(super) fn cause(&self, cause: &Cause, render: Render) -> String {
        self.failure(&cause.failure, cause.takes_down, render)
    }

    /// How a query came out.
    pub(super) fn outcome(&self, explanation: &Explanation) -> String {
        let found = counted(&explanation.count, "MinA");
        let order = if explanation.is_smallest_first && explanation.count > 1.into() {
            ", smallest first"
        } else {
            ""
        };
        let among =
            if explanation.has_conditions { ", of those that meet the conditions" } else { "" };
        // The heading makes a claim, and these two would read as findings.
        let truth = match explanation.query.0 {
            Question::Inconsistency => ": it is consistent",
            Question::Subsumption(_, Term::NOTHING) => ": it is satisfiable",
            _ => "",
        };
        match (explanation.entailed, explanation.stopped) {
            (Some(false), _) if self.coverage.is_full() => format!("Not entailed{truth}."),
            (Some(false), _) => "Not entailed, though it may follow from axioms that are ignored or only partly used: `elpin ignored` lists them.".into(),
            (None, stop) => format!("Stopped before it was known whether this is entailed: {}.", stop.unwrap_or(Stop::Interrupt)),
            (_, None) if explanation.count == 0.into() => "Entailed, but no MinA meets the conditions.".into(),
            (_, None) => format!("{found} in all{among}{order}."),
            (_, Some(Stop::Limit)) => {
                let which = if explanation.is_smallest_first { ", the smallest" } else { "" };
                format!("{found} shown{which}{among}. There are more: --all lists them and --count counts them.")
            }
            (_, Some(stop)) => format!("Incomplete: {stop} after {found}{order}."),
        }
    }

    /// How a check came out.
    pub(super) fn verdict(&self, check: &Check) -> String {
        let kinds =
            check.failures.chunk_by(|a, b| a.kind == b.kind).map(|same| match same[0].kind {
                FailureKind::Inconsistency => "the ontology is inconsistent".into(),
                FailureKind::UnsatisfiableClass => counted(same.len(), "unsatisfiable class"),
                FailureKind::UnsatisfiableProperty => counted(same.len(), "unsatisfiable property"),
                FailureKind::Equivalence => counted(same.len(), "equivalence"),
                FailureKind::Forbidden => counted(same.len(), "forbidden entailment"),
                FailureKind::Missing => counted(same.len(), "missing entailment"),
            });
        let failures = kinds.collect::<Vec<String>>().join(", ");
        let new = check.failures.iter().filter(|failure| !failure.is_old).count();
        match (check.failed, check.stopped) {
            (true, _) if check.new_axioms.is_some() => {
                format!("FAILED: {failures}; {} new since the baseline", grouped(new))
            }
            (true, _) => format!("FAILED: {failures}"),
            (false, Some(stop)) => format!("UNFINISHED: {stop}"),
            (false, None) if failures.is_empty() => {
                let (classes, axioms) =
                    (self.ontology.classes().count(), self.ontology.axioms().len());
                format!("PASSED: {}, {}", counted(classes, "class"), counted(axioms, "axiom"))
            }
            (false, None) => format!("PASSED: nothing new fails. As in the baseline: {failures}"),
        }
    }

    /// Why no repair exists. The axioms of [`Obstacle::Trusted`] are for the caller to list.
    pub(super) fn obstacle(&self, obstacle: &Obstacle) -> String {
        let reason = match obstacle {
            Obstacle::KeptDoesNotHold(query) => {
                format!(
                    "'{}' must be kept but does not follow, and removing axioms cannot make it.",
                    self.ontology.query_text(*query)
                )
            }
            Obstacle::Trusted(query, axioms) if axioms.is_empty() => {
                format!("'{}' holds in every ontology.", self.ontology.query_text(*query))
            }
            Obstacle::Trusted(query, _) => {
                format!("'{}' follows from trusted axioms alone:", self.ontology.query_text(*query))
            }
            Obstacle::LosesKept(queries) if queries.is_empty() => {
                "each entailment that must be kept could be, but not all together.".into()
            }
            Obstacle::LosesKept(queries) => {
                let texts: Vec<String> =
                    queries.iter().map(|&query| self.ontology.query_text(query)).collect();
                format!(
                    "whatever ends the unwanted entailments also ends what must be kept: {}.",
                    texts.join("; ")
                )
            }
        };
        format!("No repair exists: {reason}")
    }

    /// How a search for repairs came out, if it has no obstacle.
    pub(super) fn repair_outcome(&self, repairs: &Repairs) -> String {
        let found = counted(repairs.repairs.len(), "repair");
        let order = if repairs.is_smallest_first && repairs.repairs.len() > 1 {
            ", smallest first"
        } else {
            ""
        };
        match repairs.stopped {
            None if repairs.unwanted.is_empty() => {
                "Nothing to repair: no unwanted entailment holds.".into()
            }
            None => format!("{found} in all{order}."),
            Some(Stop::Limit) => format!("{found} shown{order}. There are more: --all lists them."),
            Some(stop) => format!("Incomplete: {stop} after {found}{order}."),
        }
    }
}
