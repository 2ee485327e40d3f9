//! The outline of a check: causes first, and short enough to read.

use super::proof::{Layout, proof};
use super::{Block, Outline, Role, abridged, explanation, parts, repairs};
use crate::check::{Cause, Check};
use crate::ontology::AxiomId;
use crate::repair::Repair;
use crate::report::folding::{fold_cause, leading_causes};
use crate::report::line::{Line, Span};
use crate::report::wording::{counted, grouped};
use crate::report::{Reporter, lengths, verdict};

/// Text names the causes that do not lead. A comment, which is nested, has them in a fold of its own.
pub(in crate::report) fn outline<'a>(
    reporter: &'a Reporter,
    check: &'a Check,
    layout: Layout,
) -> Outline<'a> {
    let (mut body, mut number) = (Vec::new(), 0);
    for (leading, rest) in leading_causes(check) {
        body.extend(
            (number + 1..).zip(leading).map(|(at, it)| cause(reporter, check, at, it, layout)),
        );
        number += leading.len();
        if layout == Layout::Flat && !rest.is_empty() {
            number += rest.len();
            let more = counted(rest.len(), "more cause");
            let name = |cause| Block::bullet(verdict::cause(reporter, check, cause));
            body.push(Block::heading(format!("{more}, all in the JSON report:")).with(abridged(
                rest,
                lengths::EXAMPLES,
                name,
            )));
        }
    }
    body.extend(suspects(reporter, check));
    let obstacle = check.repairs.obstacle.as_ref();
    body.extend(obstacle.map(|it| repairs::obstacle(reporter, it, check.is_exact())));
    body.extend(suggested_repairs(reporter, check));
    Outline {
        title: Some(Block::heading(verdict::verdict(reporter, check))),
        body: Box::new(body.into_iter()),
        conclusion: verdict::caveats(reporter, check),
    }
}

/// The culprit, then what fails, then the proof.
pub(in crate::report) fn cause(
    reporter: &Reporter,
    check: &Check,
    number: usize,
    cause: &Cause,
    layout: Layout,
) -> Block {
    let lead = Line::of(format!("Cause {} of {}: ", grouped(number), grouped(check.causes.len())));
    let failure = verdict::cause(reporter, check, cause);
    let reasons = reasons(reporter, check, cause, layout);
    let Some(culprit) = cause.culprit else { return Block::heading(lead + failure).with(reasons) };
    let mut rivals = cause.mina.iter().flatten().filter(|&&it| it != culprit);
    let is_guess =
        rivals.any(|&it| !check.is_trusted(it) && check.is_new(it) >= check.is_new(culprit));
    let lead = if is_guess { lead + "probably " } else { lead };
    let text = Span::Culprit(reporter.expression(reporter.ontology.term(culprit)));
    Block::heading(lead + with_marks(reporter, check, culprit, text.into()))
        .with([Block::paragraph(failure + ":").with(reasons)])
}

/// Why a cause fails.
pub(in crate::report) fn reasons(
    reporter: &Reporter,
    check: &Check,
    cause: &Cause,
    layout: Layout,
) -> Vec<Block> {
    let laconic = cause.laconic.as_ref();
    let line = |axiom| {
        let text = parts::shaded(reporter, axiom, laconic);
        let is_culprit = Some(axiom) == cause.culprit;
        with_marks(
            reporter,
            check,
            axiom,
            if is_culprit { Span::Culprit(text).into() } else { text },
        )
    };
    if let Some(why_not) = &cause.why_not {
        return explanation::hints(reporter, cause.failure.query, why_not);
    } else if let Some(steps) = &cause.steps {
        return explanation::steps(reporter, steps, lengths::AXIOMS, line);
    }
    let items = fold_cause(reporter.ontology, check, cause);
    proof(reporter, &items, lengths::AXIOMS, layout, |axiom| {
        Block::bullet(line(axiom)).with(parts::guilty_parts(reporter, axiom, laconic))
    })
}

fn suspects(reporter: &Reporter, check: &Check) -> Option<Block> {
    let ranking = check.suspects.iter().take(lengths::SUSPECTS);
    let ranking =
        ranking.map(|it| Block::new(Role::Ranked(it.ends), marked(reporter, check, it.axiom)));
    (!check.suspects.is_empty())
        .then(|| Block::heading(suspects_heading(check) + ":").with(ranking))
}

pub(in crate::report) fn suspects_heading(check: &Check) -> String {
    let failures = counted(check.repairs.unwanted.len(), "failure");
    let would = verdict::would(check);
    format!("Suspects, by how many of the {failures} removing that axiom alone {would} end")
}

fn suggested_repairs(reporter: &Reporter, check: &Check) -> Option<Block> {
    let line = |axiom| marked(reporter, check, axiom);
    let item = |(number, repair): (usize, &Repair)| {
        let (&first, rest) = repair.axioms.split_first()?;
        let and = |&axiom: &AxiomId| Block::bullet(Line::of("and ") + line(axiom));
        let item = Block::new(Role::Numbered(number), Line::of("remove ") + line(first));
        Some(item.with(abridged(rest, lengths::SUGGESTED_AXIOMS - 1, and)))
    };
    let items: Vec<Block> = (1..).zip(&check.repairs.repairs).filter_map(item).collect();
    let kind = repairs::heading(&check.repairs, check.is_exact());
    let heading =
        format!("{kind} (`elpin repair` shows what each would lose, and writes a patch):");
    (!items.is_empty()).then(|| Block::heading(heading).with(items))
}

fn marked(reporter: &Reporter, check: &Check, axiom: AxiomId) -> Line {
    with_marks(reporter, check, axiom, reporter.expression(reporter.ontology.term(axiom)))
}

fn with_marks(reporter: &Reporter, check: &Check, axiom: AxiomId, text: Line) -> Line {
    let mut line = Line::default();
    if check.is_new(axiom) {
        line += Line::of(Span::Strong("NEW".into())) + " ";
    }
    line += text + reporter.source(axiom);
    if check.is_trusted(axiom) { line + " (trusted)" } else { line }
}
