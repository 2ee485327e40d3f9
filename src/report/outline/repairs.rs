//! The outline of repairs.

use super::{Block, Outline, abridged, parts};
use crate::budget::Stop;
use crate::ontology::{AxiomId, Query};
use crate::repair::{Obstacle, Repair, Repairs};
use crate::report::allowance::Allowance;
use crate::report::caveat::Doubt;
use crate::report::line::Line;
use crate::report::wording::{counted, grouped, inline_list, rising};
use crate::report::{Reporter, advice, lengths};

pub(in crate::report) fn outline<'a>(
    reporter: &'a Reporter,
    repairs: &'a Repairs,
    allowance: &'a Allowance,
) -> Outline<'a> {
    let claim = |&query: &Query| Block::bullet(reporter.claim(query));
    let title = (!repairs.unwanted.is_empty()).then(|| {
        Block::heading(title(repairs) + ":").with(abridged(
            &repairs.unwanted,
            lengths::EXAMPLES,
            claim,
        ))
    });
    let hidden = advice::hidden_by_trust(reporter, repairs.trusted_culprit);
    let caveat = hidden.into_iter().chain(caveat(reporter, repairs));
    if let Some(reason) = &repairs.obstacle {
        let body = Box::new([obstacle(reporter, reason, repairs.is_exact())].into_iter());
        return Outline { title, body, conclusion: caveat.collect() };
    }
    let found = allowance.within(&repairs.repairs).filter(|it| !it.axioms.is_empty());
    let found = (1..).zip(found).map(|(number, it)| repair(reporter, repairs, number, it));
    let mut conflicts: Vec<_> = repairs.conflicts.iter().collect();
    conflicts.sort_by_key(|conflict| conflict.len());
    let conflicts = (1..=lengths::CONFLICTS).zip(conflicts).map(|(number, conflict)| {
        let met = grouped(repairs.conflicts.len());
        Block::heading(format!("Conflict {number} of {met} met: one of these must go"))
            .with(axiom_list(reporter, conflict))
    });
    let conclusion = [Block::paragraph(outcome(repairs))].into_iter().chain(caveat).collect();
    Outline { title, body: Box::new(found.chain(conflicts)), conclusion }
}

pub(in crate::report) fn title(repairs: &Repairs) -> String {
    format!("To end {}", counted(repairs.unwanted.len(), "unwanted entailment"))
}

pub(in crate::report) fn caveat(reporter: &Reporter, repairs: &Repairs) -> Option<Block> {
    let doubt = match repairs.obstacle {
        // A proof from trusted axioms stands, whatever else the ontology says.
        Some(Obstacle::Trusted(..)) => return None,
        Some(_) => Doubt::Obstacle,
        None if repairs.unwanted.is_empty() => Doubt::Unwanted,
        None => Doubt::Repairs,
    };
    reporter.caveat(&repairs.left_out, repairs.stopped, doubt)
}

fn repair(reporter: &Reporter, repairs: &Repairs, number: usize, repair: &Repair) -> Block {
    let lost = repair.lost.as_deref().map(|lost| match lost {
        [] => Block::paragraph(no_loss(repairs)),
        _ => {
            Block::paragraph(format!("{} {}:", loses(repairs), counted(lost.len(), "subsumption")))
                .with(abridged(lost, lengths::EXAMPLES, |&it| Block::bullet(reporter.query(it))))
        }
    });
    let is_kept_in_part =
        |axiom| repair.weakening.iter().flat_map(|it| &it.kept).any(|it| it.of == axiom);
    let guards = abridged(&repair.guards, lengths::EXAMPLES, |guard| {
        let verb = if is_kept_in_part(guard.axiom) { "loosens" } else { "gives up" };
        Block::paragraph(
            Line::of(format!("It {verb} a guard on {}: ", counted(guard.classes, "class")))
                + reporter.expression(reporter.ontology.term(guard.axiom)),
        )
    });
    let (verb, axioms) = match repair.weakening.as_ref().filter(|it| !it.kept.is_empty()) {
        Some(weakening) => ("weaken", parts::weakened(reporter, weakening)),
        None => ("remove", axiom_list(reporter, &repair.axioms)),
    };
    Block::heading(format!("Repair {number}: {verb} {}", counted(repair.axioms.len(), "axiom")))
        .with(axioms)
        .with(guards)
        .with(lost)
}

/// Losses are a question about every class, so they may be in doubt where the repairs are not.
pub(in crate::report) fn no_loss(repairs: &Repairs) -> &'static str {
    if repairs.are_losses_exact {
        "No other subsumption is lost."
    } else {
        "No other subsumption was found to be lost."
    }
}

pub(in crate::report) fn loses(repairs: &Repairs) -> &'static str {
    if repairs.are_losses_exact { "It also loses" } else { "It also loses the known proofs of" }
}

fn axiom_list(reporter: &Reporter, axioms: &[AxiomId]) -> Vec<Block> {
    abridged(axioms, lengths::AXIOMS, |&axiom| Block::bullet(reporter.axiom_line(axiom)))
}

/// Why there is no repair.
pub(in crate::report) fn obstacle(
    reporter: &Reporter,
    obstacle: &Obstacle,
    is_exact: bool,
) -> Block {
    let is_proven = is_exact || matches!(obstacle, Obstacle::Trusted(..));
    let lead = Line::of(if is_proven { "No repair exists: " } else { "No repair was found: " });
    let quoted = |query: Query| Line::of("'") + reporter.query(query) + "'";
    let (reason, axioms): (Line, &[AxiomId]) = match obstacle {
        Obstacle::KeptDoesNotHold(query) => {
            let fails = if is_exact { "does not follow" } else { "is not known to follow" };
            let rest = format!(" must be kept but {fails}, and removing axioms cannot make it.");
            (quoted(*query) + rest, &[])
        }
        Obstacle::Trusted(query, axioms) if axioms.is_empty() => {
            (quoted(*query) + " holds in every ontology.", &[])
        }
        Obstacle::Trusted(query, axioms) => {
            (quoted(*query) + " follows from trusted axioms alone:", axioms)
        }
        Obstacle::LosesKept(queries) if queries.is_empty() => {
            (Line::of("each entailment that must be kept could be, but not all together."), &[])
        }
        Obstacle::LosesKept(queries) => {
            let lead = "whatever ends the unwanted entailments also ends what must be kept: ";
            (Line::of(lead) + inline_list(queries, |&query| quoted(query)) + ".", &[])
        }
    };
    Block::paragraph(lead + reason).with(axiom_list(reporter, axioms))
}

/// How a search for repairs came out, if it has no obstacle.
pub(in crate::report) fn outcome(repairs: &Repairs) -> String {
    let (found, is_exact) = (counted(repairs.repairs.len(), "repair"), repairs.is_exact());
    let is_ranked = repairs.is_smallest_first && repairs.repairs.len() > 1;
    let order = if is_ranked { rising(is_exact) } else { "" };
    match repairs.stopped {
        None if repairs.unwanted.is_empty() => match is_exact {
            true => "Nothing to repair: no unwanted entailment holds.".into(),
            false => "Nothing was found to repair: no unwanted entailment is known to hold.".into(),
        },
        None if is_exact => format!("{found} in all{order}."),
        None => format!("{found} found{order}."),
        Some(Stop::Limit) => format!("{found} shown{order}. There are more: --all lists them."),
        Some(stop) => format!("Incomplete: {stop} after {found}{order}."),
    }
}

pub(in crate::report) fn heading(repairs: &Repairs, is_exact: bool) -> &'static str {
    match (is_exact, repairs.is_smallest_first) {
        (true, true) => "The smallest repairs",
        (true, false) => "Repairs",
        (false, _) => "Possible repairs",
    }
}
