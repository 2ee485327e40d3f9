//! An explanation as JSON, written piece by piece since its MinAs can be millions.

use std::io::{self, Write};
use std::time::Duration;

use serde_json::{Value, json};

use super::{Parts, with_coverage};
use crate::budget::Stop;
use crate::explain::Explanation;
use crate::ontology::{AxiomId, Query};
use crate::report::Reporter;

pub(in crate::report) struct Stream<'a> {
    parts: Parts<'a>,
    pub out: &'a mut dyn Write,
    has_minas: bool,
    /// The last MinA as it was written, and its axioms, each with where it ends there.
    line: Vec<u8>,
    last: Vec<(AxiomId, usize)>,
}

impl<'a> Stream<'a> {
    pub fn new(
        reporter: &'a Reporter<'a>,
        query: Query,
        out: &'a mut dyn Write,
    ) -> io::Result<Self> {
        let parts = Parts::new(reporter);
        let (sub, sup) = reporter.ontology.classes_of(query).unzip();
        write!(
            out,
            r#"{{"sub":{},"super":{},"query":{}"#,
            Value::from(sub),
            Value::from(sup),
            parts.query(query)
        )?;
        Ok(Self { parts, out, has_minas: false, line: b",[".to_vec(), last: Vec::new() })
    }

    /// MinAs that come one after another mostly start alike, so the start of the last line is kept.
    pub fn mina(&mut self, mina: &[AxiomId]) -> io::Result<()> {
        let shared = self.last.iter().zip(mina).take_while(|((old, _), new)| old == *new).count();
        self.last.truncate(shared);
        self.line.truncate(self.last.last().map_or(2, |&(_, end)| end));
        for &axiom in &mina[shared..] {
            if !self.last.is_empty() {
                self.line.push(b',');
            }
            itoa::Buffer::new()
                .format(self.parts.number(axiom))
                .bytes()
                .for_each(|digit| self.line.push(digit));
            self.last.push((axiom, self.line.len()));
        }
        self.line.push(b']');
        if std::mem::replace(&mut self.has_minas, true) {
            return self.out.write_all(&self.line);
        }
        self.out.write_all(br#","minas":["#).and_then(|()| self.out.write_all(&self.line[1..]))
    }

    pub fn finish(mut self, explanation: &Explanation) -> io::Result<()> {
        let is_listing = explanation.amount != crate::Amount::Count;
        let end = if self.has_minas {
            "]"
        } else if is_listing {
            r#","minas":[]"#
        } else {
            ""
        };
        // The count may be too large for any number type that JSON libraries write.
        write!(self.out, r#"{end},"count":{},"#, explanation.count)?;
        let mut rest = json!({
            "entailed": explanation.entailed,
            "complete": explanation.is_complete(),
            "stopped": explanation.stopped.map(Stop::name),
        });
        if is_listing {
            rest["smallest_first"] = explanation.is_smallest_first.into();
            if let Some(steps) = &explanation.steps {
                rest["steps"] = self.parts.steps(steps);
            }
            if let Some(why_not) = &explanation.why_not {
                rest["why_not"] = self.parts.why_not(why_not);
            }
            rest["axioms"] = self.parts.table().into();
        }
        if self.parts.reporter.shows_stats {
            let (stats, ms) = (&explanation.stats, |time: Duration| time.as_nanos() as f64 / 1e6);
            rest["stats"] = json!({
                "saturation_ms": ms(stats.saturation),
                "tracing_ms": ms(stats.tracing),
                "enumeration_ms": ms(stats.enumeration),
                "steps_ms": ms(stats.steps),
                "first_mina_ms": stats.first_mina.map(ms),
                "clauses": stats.clauses,
                "axioms": stats.axioms,
                "engine": stats.engine.name(),
            });
        }
        writeln!(self.out, "{}", &with_coverage(self.parts.reporter, rest).to_string()[1..])
    }
}
