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
    buffer: Vec<u8>,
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
        Ok(Self { parts, out, has_minas: false, buffer: Vec::new() })
    }

    pub fn mina(&mut self, mina: &[AxiomId]) -> io::Result<()> {
        self.buffer.clear();
        self.buffer.extend(if std::mem::replace(&mut self.has_minas, true) {
            &b",["[..]
        } else {
            br#","minas":[["#
        });
        for (position, &axiom) in mina.iter().enumerate() {
            if position > 0 {
                self.buffer.push(b',');
            }
            self.buffer.extend(itoa::Buffer::new().format(self.parts.number(axiom)).as_bytes());
        }
        self.buffer.push(b']');
        self.out.write_all(&self.buffer)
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
