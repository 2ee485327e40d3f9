//! An explanation as JSON, written piece by piece since its MinAs can be millions.

use std::io::{self, Write};
use std::time::Duration;

use serde_json::json;

use super::{Object, Parts, conclude};
use crate::budget::Stop;
use crate::explain::Explanation;
use crate::laconic::Laconic;
use crate::ontology::{AxiomId, Query};
use crate::report::Reporter;

pub(in crate::report) struct Stream<'a> {
    parts: Parts<'a>,
    pub object: Object<'a>,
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
        let mut object = Object::begin(out)?;
        object.fields(&json!({"sub": sub, "super": sup, "query": parts.query(query)}))?;
        Ok(Self { parts, object, has_minas: false, line: b",[".to_vec(), last: Vec::new() })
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
            return self.object.out.write_all(&self.line);
        }
        let out = self.object.key("minas")?;
        out.write_all(b"[").and_then(|()| out.write_all(&self.line[1..]))
    }

    /// `cut` says why some of the MinAs were not written.
    pub fn finish(
        self,
        explanation: &Explanation,
        laconic: Option<&[Laconic]>,
        cut: Option<Stop>,
    ) -> io::Result<()> {
        let Self { mut parts, mut object, has_minas, .. } = self;
        let is_listing = explanation.amount != crate::Amount::Count;
        if has_minas {
            object.out.write_all(b"]")?;
        } else if is_listing {
            object.field("minas", json!([]))?;
        }
        // The count may be too large for any number type that JSON libraries write.
        write!(object.key("count")?, "{}", explanation.count)?;
        object.field("entailed", explanation.entailed)?;
        if explanation.is_entailed_beyond_el {
            object.field("entailed_beyond_el", true)?;
        }
        for (name, axioms) in [("common", &explanation.common), ("smallest", &explanation.smallest)]
        {
            axioms.iter().try_for_each(|axioms| object.field(name, parts.numbers(axioms)))?;
        }
        if is_listing {
            object.field("smallest_first", explanation.is_smallest_first)?;
            if let Some(all) = laconic {
                object.list(
                    "laconic",
                    all.iter().map(|it| parts.axiom_parts(&it.terms, &it.parts)),
                )?;
            }
            if let Some(steps) = &explanation.steps {
                object.field("steps", parts.steps(steps))?;
            }
            if let Some(why_not) = &explanation.why_not {
                object.field("why_not", parts.why_not(why_not))?;
            }
        }
        if is_listing || explanation.common.is_some() || explanation.smallest.is_some() {
            object.list("axioms", parts.table())?;
        }
        if parts.reporter.shows_stats {
            let (stats, ms) = (&explanation.stats, |time: Duration| time.as_nanos() as f64 / 1e6);
            let stats = json!({
                "saturation_ms": ms(stats.saturation),
                "tracing_ms": ms(stats.tracing),
                "enumeration_ms": ms(stats.enumeration),
                "steps_ms": ms(stats.steps),
                "first_mina_ms": stats.first_mina.map(ms),
                "clauses": stats.clauses,
                "axioms": stats.axioms,
                "engine": stats.engine.name(),
            });
            object.field("stats", stats)?;
        }
        conclude(object, parts.reporter, cut.or(explanation.stopped), &explanation.left_out)
    }
}
