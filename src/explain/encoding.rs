//! The Horn encoding of a query, for other programs.

use std::io::{self, Write};

use crate::budget::{Halt, Meter};
use crate::horn::write_wcnf;
use crate::ontology::{AxiomId, Query};
use crate::reason::{Encoded, FormulaRequest, Reduction, Theory};

/// A query as a group Horn formula, whose MUSes are the query's MinAs.
#[derive(Clone, Debug)]
pub struct Encoding(Encoded);

impl Encoding {
    /// The axiom of each selector. The first is variable 1.
    pub fn axioms(&self) -> &[AxiomId] {
        &self.0.selected
    }

    /// Writes WCNF as HgMUS reads it: each selector is a soft unit clause, and all else is hard.
    pub fn write_wcnf(&self, out: &mut dyn Write) -> io::Result<()> {
        write_wcnf(&self.0.formula, out)
    }
}

pub(crate) fn encode(
    theory: &Theory,
    query: Query,
    reduction: Reduction,
    meter: &mut Meter,
) -> Result<Option<Encoding>, Halt> {
    if !theory.entails(query, meter)? {
        return Ok(None);
    }
    let request = FormulaRequest { reduction, is_for_export: true, ..FormulaRequest::default() };
    let mut encoder = theory.calculus.encoder(&theory.ontology, query, request, meter)?;
    Ok(Some(Encoding(encoder.finish(meter)?)))
}
