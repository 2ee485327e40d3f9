//! An explanation as Markdown.

use std::io::{self, Write};

use super::inline::{linked, small};
use super::{axiom_line, axiom_list};
use crate::explain::{Explanation, Steps};
use crate::ontology::{AxiomId, Query};
use crate::reason::WhyNot;
use crate::report::Reporter;
use crate::report::manchester::pieces;
use crate::report::wording::{EMPTY_MINA, counted, premises};

pub(in crate::report) fn explanation(
    reporter: &Reporter,
    explanation: &Explanation,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "## {}\n", reporter.claim_as(explanation.query, linked))?;
    writeln!(out, "{}", reporter.outcome(explanation))?;
    for (number, mina) in (1..).zip(&explanation.minas) {
        writeln!(out, "\n### MinA {number} ({})\n", counted(mina.len(), "axiom"))?;
        if mina.is_empty() {
            writeln!(out, "{EMPTY_MINA}")?;
        }
        write!(out, "{}", axiom_list(reporter, mina))?;
    }
    if let Some(steps) = &explanation.steps {
        writeln!(out, "\n### MinA 1, step by step\n")?;
        write_steps(reporter, steps, |axiom| axiom_line(reporter, axiom), out)?;
    }
    if let Some(why_not) = &explanation.why_not {
        writeln!(out)?;
        write_why_not(reporter, explanation.query, why_not, out)?;
    }
    Ok(())
}

pub(super) fn write_steps(
    reporter: &Reporter,
    steps: &Steps,
    axiom_line: impl Fn(AxiomId) -> String,
    out: &mut dyn Write,
) -> io::Result<()> {
    let spelled = |&term: &_| linked(&pieces(reporter.ontology, &steps.terms, term));
    for (number, step) in (1..).zip(steps.as_slice()) {
        let marker = format!("{number}. ");
        writeln!(out, "{marker}{}", spelled(&step.fact))?;
        let mut reason = |text: String| writeln!(out, "{:1$}- {text}", "", marker.len());
        if step.via.is_empty() {
            premises(step).into_iter().try_for_each(&mut reason)?;
            step.axioms
                .iter()
                .try_for_each(|&axiom| reason(format!("by {}", axiom_line(axiom))))?;
        } else {
            let via: Vec<String> = step.via.iter().map(spelled).collect();
            let places = small(&reporter.places_of_run(&step.axioms));
            reason(format!("via {} {places}", via.join(", ")))?;
        }
    }
    Ok(())
}

pub(super) fn write_why_not(
    reporter: &Reporter,
    query: Query,
    why_not: &WhyNot,
    out: &mut dyn Write,
) -> io::Result<()> {
    let Some((sub, sup)) = query.sides(&reporter.ontology.terms) else { return Ok(()) };
    writeln!(out, "- {}", reporter.known_as(sub, &why_not.known, linked))?;
    let sup = reporter.expression_as(sup, linked);
    for definition in &why_not.definitions {
        match definition.axiom {
            Some(axiom) => writeln!(out, "- To be {sup} by {}", axiom_line(reporter, axiom))?,
            None => writeln!(out, "- Of the parts of the superclass")?,
        }
        for (heading, terms) in [
            ("it has:", &definition.has),
            ("it **lacks**:", &definition.lacks),
            ("instead:", &definition.instead),
        ] {
            if !terms.is_empty() {
                writeln!(out, "  - {heading} {}", reporter.hint_list(terms, linked))?;
            }
        }
    }
    Ok(())
}
