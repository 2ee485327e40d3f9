//! The outline of an explanation.

use super::proof::{Layout, proof};
use super::{Block, Outline, Role, abridged, parts};
use crate::explain::{Explanation, Step, Steps};
use crate::laconic::Laconic;
use crate::ontology::{AxiomId, Query, Question, Term};
use crate::reason::WhyNot;
use crate::report::allowance::Allowance;
use crate::report::caveat::Doubt;
use crate::report::folding::fold;
use crate::report::line::{Line, Span};
use crate::report::wording::{counted, inline_list, rising};
use crate::report::{Reporter, lengths};
use crate::{Count, Stop};

/// With each proof nested and folded, or as its `laconic` parts. Plain text is written by a stream.
pub(in crate::report) fn outline<'a>(
    reporter: &'a Reporter,
    explanation: &'a Explanation,
    laconic: Option<&'a [Laconic]>,
    allowance: &'a Allowance,
) -> Outline<'a> {
    let minas = (1..).zip(allowance.within(&explanation.minas));
    let minas = minas.map(move |(number, axioms)| {
        if let Some(laconic) = laconic {
            return mina(number, axioms).with(match laconic.get(number as usize - 1) {
                Some(laconic) => parts::laconic_mina(reporter, laconic),
                None => axioms
                    .iter()
                    .map(|&it| Block::bullet(reporter.axiom_line(it) + " (not reduced)"))
                    .collect(),
            });
        }
        let items = fold(reporter.ontology, axioms, |_| false);
        let block = |axiom| Block::bullet(reporter.axiom_line(axiom));
        mina(number, axioms).with(proof(reporter, &items, usize::MAX, Layout::Nested, block))
    });
    Outline {
        title: Some(title(reporter, explanation.query)),
        body: Box::new(minas.chain(after_minas(reporter, explanation))),
        conclusion: conclusion(reporter, explanation),
    }
}

pub(in crate::report) fn title(reporter: &Reporter, query: Query) -> Block {
    Block::heading(reporter.claim(query))
}

/// A MinA, yet without its axioms.
pub(in crate::report) fn mina(number: u64, axioms: &[AxiomId]) -> Block {
    let empty = "It follows without any axiom that is not trusted.";
    Block::heading(mina_heading(number, axioms))
        .with(axioms.is_empty().then(|| Block::paragraph(empty)))
}

pub(in crate::report) fn mina_heading(number: u64, axioms: &[AxiomId]) -> String {
    format!("MinA {number} ({})", counted(axioms.len(), "axiom"))
}

/// The steps of the first, and what is known of a list that could not be finished.
pub(in crate::report) fn after_minas(reporter: &Reporter, explanation: &Explanation) -> Vec<Block> {
    let line = |axiom| reporter.axiom_line(axiom);
    let list = |heading: &str, axioms: &[AxiomId]| {
        Block::heading(format!("{heading} ({})", counted(axioms.len(), "axiom")))
            .with(axioms.iter().map(|&axiom| Block::bullet(line(axiom))))
    };
    let [smallest, common] = match explanation.is_exact() {
        true => ["A smallest MinA", "In every MinA"],
        false => [
            "A smallest MinA of the axioms that were used",
            "In every MinA of the axioms that were used",
        ],
    };
    let blocks = [
        explanation.steps.as_ref().map(|all| {
            Block::heading("MinA 1, step by step").with(steps(reporter, all, usize::MAX, line))
        }),
        explanation.smallest.as_ref().map(|axioms| list(smallest, axioms)),
        explanation.common.as_ref().map(|axioms| list(common, axioms)),
    ];
    blocks.into_iter().flatten().collect()
}

pub(in crate::report) fn conclusion(reporter: &Reporter, explanation: &Explanation) -> Vec<Block> {
    let why_not = explanation.why_not.iter().filter(|_| !explanation.is_entailed_beyond_el);
    let hints = why_not.flat_map(|it| hints(reporter, explanation.query, it));
    let outcome = Block::paragraph(outcome(explanation));
    [outcome].into_iter().chain(caveat(reporter, explanation)).chain(hints).collect()
}

pub(in crate::report) fn caveat(reporter: &Reporter, explanation: &Explanation) -> Option<Block> {
    let doubt = match explanation.entailed? {
        true => Doubt::Minas,
        false if explanation.is_entailed_beyond_el => Doubt::Proof,
        false => Doubt::Entailment,
    };
    reporter.caveat(&explanation.left_out, explanation.stopped, doubt)
}

/// How a query came out.
pub(in crate::report) fn outcome(explanation: &Explanation) -> String {
    let (found, is_exact) = (counted(&explanation.count, "MinA"), explanation.is_exact());
    let is_ranked = explanation.is_smallest_first;
    let order = if is_ranked && explanation.count > 1.into() { rising(is_exact) } else { "" };
    let among = if explanation.has_conditions { ", of those that meet the conditions" } else { "" };
    // The heading makes a claim, and these two would read as findings.
    let truth = match explanation.query.0 {
        Question::Inconsistency => ": it is consistent",
        Question::Subsumption(_, Term::NOTHING) => ": it is satisfiable",
        _ => "",
    };
    match (explanation.entailed, explanation.stopped) {
        (Some(false), _) if explanation.is_entailed_beyond_el => {
            "Entailed, but only beyond EL: run with `--logic dl`.".into()
        }
        (Some(false), _) if is_exact => format!("Not entailed{truth}."),
        (Some(false), _) => "Undecided: no proof was found.".into(),
        (None, stop) => {
            let stop = stop.unwrap_or(Stop::Interrupt);
            format!("Stopped before it was known whether this is entailed: {stop}.")
        }
        (_, None) if explanation.count == Count::from(0) => match is_exact {
            true => "Entailed, but no MinA meets the conditions.".into(),
            false => "Entailed, but no MinA was found that meets the conditions.".into(),
        },
        (_, None) if is_exact => format!("{found} in all{among}{order}."),
        (_, None) => format!("{found} found{among}{order}."),
        (_, Some(Stop::Limit)) => {
            let which = if is_ranked && is_exact { ", the smallest" } else { order };
            format!(
                "{found} shown{which}{among}. There are more: --all lists them and --count counts them."
            )
        }
        (_, Some(stop)) if explanation.count == Count::from(0) => {
            format!("Incomplete: {stop} after {found}. It is entailed.")
        }
        (_, Some(stop)) => {
            format!("Incomplete: {stop} after {found}{order}. That count is a lower bound.")
        }
    }
}

pub(super) fn steps(
    reporter: &Reporter,
    steps: &Steps,
    shown: usize,
    axiom_line: impl Fn(AxiomId) -> Line,
) -> Vec<Block> {
    let spelled = |&term: &Term| reporter.expression_in(&steps.terms, term);
    abridged(steps.as_slice().iter().enumerate(), shown, |(position, step)| {
        let reasons: Vec<Line> = if step.via.is_empty() {
            let axioms = step.axioms.iter().map(|&axiom| Line::of("by ") + axiom_line(axiom));
            premises(step).map(Line::of).into_iter().chain(axioms).collect()
        } else {
            let places = reporter.source_of_run(&step.axioms);
            vec![Line::of("via ") + inline_list(&step.via, spelled) + places]
        };
        Block::new(Role::Numbered(position + 1), spelled(&step.fact))
            .with(reasons.into_iter().map(Block::bullet))
    })
}

/// The earlier steps that a step draws on, or that it needs nothing at all.
fn premises(step: &Step) -> Option<String> {
    let earlier: Vec<String> = step.uses.iter().map(|earlier| (earlier + 1).to_string()).collect();
    match earlier.split_last() {
        Some((last, [])) => Some(format!("from {last}")),
        Some((last, others)) => Some(format!("from {} and {last}", others.join(", "))),
        None => step.axioms.is_empty().then(|| "holds in every ontology".into()),
    }
}

/// What is known of a subclass that is not found to be under its superclass.
pub(in crate::report) fn hints(reporter: &Reporter, query: Query, why_not: &WhyNot) -> Vec<Block> {
    let sides = query.sides(&reporter.ontology.query_terms());
    let Some((sub, sup)) = sides else { return Vec::new() };
    let list = |terms: &[Term]| inline_list(terms, |&term| reporter.expression(term));
    let known = match &why_not.known[..] {
        [] => reporter.expression(sub) + " is not known to be under any named class.",
        known => reporter.expression(sub) + " is known to be: " + list(known) + ".",
    };
    let definitions = abridged(&why_not.definitions, lengths::EXAMPLES, |definition| {
        let lead = match definition.axiom {
            Some(axiom) => {
                Line::of("To be ") + reporter.expression(sup) + " by " + reporter.axiom_line(axiom)
            }
            None => Line::of("Of the parts of the superclass"),
        };
        let parts = [
            (Line::of("it has:   "), &definition.has),
            (Line::of("it ") + Span::Strong("lacks".into()) + ": ", &definition.lacks),
            (Line::of("instead:  "), &definition.instead),
        ];
        let parts = parts.into_iter().filter(|(_, terms)| !terms.is_empty());
        Block::bullet(lead).with(parts.map(|(lead, terms)| Block::bullet(lead + list(terms))))
    });
    [Block::bullet(known)].into_iter().chain(definitions).collect()
}
