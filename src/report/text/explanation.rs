//! An explanation as text.

use std::io::{self, Write};

use super::axiom_line;
use crate::collections::HashMap;
use crate::explain::{Explanation, Steps};
use crate::ontology::{AxiomId, Query};
use crate::reason::WhyNot;
use crate::report::Reporter;
use crate::report::manchester::plain;
use crate::report::wording::{EMPTY_MINA, counted, premises};

pub(in crate::report) struct Stream<'a> {
    reporter: &'a Reporter<'a>,
    pub out: &'a mut dyn Write,
    written: u64,
    lines: HashMap<AxiomId, String>,
}

impl<'a> Stream<'a> {
    pub fn new(
        reporter: &'a Reporter<'a>,
        query: Query,
        out: &'a mut dyn Write,
    ) -> io::Result<Self> {
        writeln!(out, "{}", reporter.claim(query))?;
        Ok(Self { reporter, out, written: 0, lines: HashMap::default() })
    }

    pub fn mina(&mut self, mina: &[AxiomId]) -> io::Result<()> {
        self.written += 1;
        writeln!(self.out, "\nMinA {} ({})", self.written, counted(mina.len(), "axiom"))?;
        if mina.is_empty() {
            writeln!(self.out, "  {EMPTY_MINA}")?;
        }
        for &axiom in mina {
            let line = self
                .lines
                .entry(axiom)
                .or_insert_with(|| format!("  {}\n", axiom_line(self.reporter, axiom)));
            self.out.write_all(line.as_bytes())?;
        }
        Ok(())
    }

    pub fn finish(self, explanation: &Explanation) -> io::Result<()> {
        if let Some(steps) = &explanation.steps {
            writeln!(self.out, "\nMinA 1, step by step")?;
            write_steps(self.reporter, steps, "  ", self.out)?;
        }
        writeln!(
            self.out,
            "{}{}",
            if self.written > 0 { "\n" } else { "" },
            self.reporter.outcome(explanation)
        )?;
        explanation
            .why_not
            .iter()
            .try_for_each(|it| write_why_not(self.reporter, explanation.query, it, "", self.out))
    }
}

pub(super) fn write_steps(
    reporter: &Reporter,
    steps: &Steps,
    indent: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let width = steps.as_slice().len().to_string().len();
    for (position, step) in steps.as_slice().iter().enumerate() {
        writeln!(
            out,
            "{indent}{:>width$}. {}",
            position + 1,
            steps.manchester(position, reporter.ontology)
        )?;
        let mut reason = |text: String| writeln!(out, "{indent}{:width$}    {text}", "");
        if !step.via.is_empty() {
            let via: Vec<String> =
                step.via.iter().map(|&class| reporter.expression_in(&steps.terms, class)).collect();
            reason(format!("via {}  [{}]", via.join(", "), reporter.places_of_run(&step.axioms)))?;
            continue;
        }
        premises(step).into_iter().try_for_each(&mut reason)?;
        step.axioms
            .iter()
            .try_for_each(|&axiom| reason(format!("by {}", axiom_line(reporter, axiom))))?;
    }
    Ok(())
}

pub(super) fn write_why_not(
    reporter: &Reporter,
    query: Query,
    why_not: &WhyNot,
    indent: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let Some((sub, sup)) = query.sides(&reporter.ontology.terms) else { return Ok(()) };
    writeln!(out, "{indent}{}", reporter.known_as(sub, &why_not.known, plain))?;
    let sup = reporter.expression(sup);
    for definition in &why_not.definitions {
        match definition.axiom {
            Some(axiom) => writeln!(out, "{indent}To be {sup} by {}", axiom_line(reporter, axiom))?,
            None => writeln!(out, "{indent}Of the parts of the superclass")?,
        }
        for (heading, terms) in [
            ("it has:  ", &definition.has),
            ("it lacks:", &definition.lacks),
            ("instead: ", &definition.instead),
        ] {
            if !terms.is_empty() {
                writeln!(out, "{indent}  {heading} {}", reporter.hint_list(terms, plain))?;
            }
        }
    }
    Ok(())
}
