//! Proofs as Graphviz graphs: facts in rounded boxes, axioms in plain ones.

use std::io::{self, Write};

use super::outline::explanation::{caveat, outcome};
use super::render::text;
use super::{Reporter, inert, verdict};
use crate::check::Check;
use crate::collections::IndexSet;
use crate::explain::{Explanation, Steps};
use crate::ontology::AxiomId;

/// Labels are wrapped at this many characters, so that a long axiom does not widen its whole rank.
const LINE_WIDTH: usize = 44;
/// More graphs than this side by side could not be read.
const DRAWN_CAUSES: usize = 10;
const FACT: &str = r##"style="rounded,filled", fillcolor="#e3edfb""##;

pub(super) fn explanation(
    reporter: &Reporter,
    explanation: &Explanation,
    out: &mut dyn Write,
) -> io::Result<()> {
    let claim = reporter.claim(explanation.query).to_string();
    let outcome = explanation.steps.is_none().then(|| outcome(explanation));
    let caveat = caveat(reporter, explanation).map(|it| text::quoted(&[it]));
    open(claim.clone(), outcome.into_iter().chain(caveat), out)?;
    let mina = explanation.minas.first().map(Vec::as_slice);
    proof(reporter, "p", &claim, explanation.steps.as_ref(), mina.unwrap_or_default(), out)?;
    writeln!(out, "}}")
}

pub(super) fn check(reporter: &Reporter, check: &Check, out: &mut dyn Write) -> io::Result<()> {
    let causes = check.causes.len();
    let undrawn =
        (causes > DRAWN_CAUSES).then(|| format!("The first {DRAWN_CAUSES} of {causes} causes"));
    let caveats = verdict::caveats(reporter, check).into_iter().map(|it| text::quoted(&[it]));
    open(verdict::verdict(reporter, check), undrawn.into_iter().chain(caveats), out)?;
    for (number, cause) in (1..).zip(&check.causes).take(DRAWN_CAUSES) {
        let (heading, mina) =
            (verdict::cause(reporter, check, cause).to_string(), cause.mina.as_deref());
        writeln!(out, "  subgraph cluster_{number} {{")?;
        writeln!(out, "  label={};", quoted(&format!("Cause {number}: {heading}")))?;
        let (name, steps) = (format!("c{number}"), cause.steps.as_ref());
        proof(reporter, &name, &heading, steps, mina.unwrap_or_default(), out)?;
        writeln!(out, "  }}")?;
    }
    writeln!(out, "}}")
}

fn open(title: String, notes: impl Iterator<Item = String>, out: &mut dyn Write) -> io::Result<()> {
    let title = notes.fold(title, |title, note| title + "\n" + &note);
    writeln!(out, "digraph proof {{")?;
    writeln!(out, r#"  graph [label={}, labelloc=t, fontname="Helvetica"];"#, quoted(&title))?;
    writeln!(out, r#"  node [shape=box, fontname="Helvetica", fontsize=11];"#)
}

/// Without steps, the axioms lead straight to the claim. The nodes' names start with `name`.
fn proof(
    reporter: &Reporter,
    name: &str,
    claim: &str,
    steps: Option<&Steps>,
    mina: &[AxiomId],
    out: &mut dyn Write,
) -> io::Result<()> {
    let facts: Vec<(String, &[AxiomId], &[usize])> = match steps {
        None => vec![(claim.into(), mina, &[])],
        Some(steps) => (0..)
            .zip(steps.as_slice())
            .map(|(at, step)| {
                let fact = steps.manchester(at, reporter.ontology);
                (format!("{}. {fact}", at + 1), &step.axioms[..], &step.uses[..])
            })
            .collect(),
    };
    let mut drawn = IndexSet::default();
    for (number, (fact, axioms, uses)) in (1..).zip(facts) {
        writeln!(out, "  {name}_step{number} [label={}, {FACT}];", quoted(&fact))?;
        for earlier in uses {
            writeln!(out, "  {name}_step{} -> {name}_step{number};", earlier + 1)?;
        }
        for &axiom in axioms {
            let (id, is_first_use) = drawn.insert_full(axiom);
            if is_first_use {
                let (text, places) = (reporter.ontology.manchester(axiom), reporter.places(axiom));
                writeln!(
                    out,
                    "  {name}_axiom{id} [label={}];",
                    quoted(&format!("{text}\n{places}"))
                )?;
            }
            writeln!(out, "  {name}_axiom{id} -> {name}_step{number};")?;
        }
    }
    Ok(())
}

/// Graphviz reads entities and backslash escapes even in a quoted label.
fn quoted(text: &str) -> String {
    let escaped =
        |line: String| line.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", text.lines().flat_map(wrapped).map(escaped).collect::<Vec<_>>().join(r"\n"))
}

fn wrapped(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in inert(text.trim_start()).split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < LINE_WIDTH => {
                line.extend([" ", word])
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}
