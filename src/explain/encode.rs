//! The Horn encoding of a query, whole or reduced.

use std::io::{self, Write};

use crate::budget::{Budget, Halt, Meter, Stop};
use crate::horn::write_wcnf;
use crate::ontology::{AxiomId, Query};
use crate::reason::{Chains, Encoded, Reasoner, Stance, Tracer};

/// How much of the encoding is kept. All give the same MinAs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Reduction {
    /// Every inference of the whole classification.
    None,
    /// The cone of influence: what can be reached backwards from the query.
    #[default]
    Coi,
    /// The cone of influence in a second encoding, of the first cone's axioms alone.
    X2,
}

/// A query as a group Horn formula, whose MUSes are the query's MinAs.
#[derive(Clone, Debug)]
pub struct Encoding(Encoded);

impl Encoding {
    /// The axiom of each selector. The first is variable 1.
    pub fn axioms(&self) -> &[AxiomId] {
        &self.0.axioms
    }

    /// Writes WCNF as HgMUS reads it: each selector is a soft unit clause, and all else is hard.
    pub fn write_wcnf(&self, out: &mut dyn Write) -> io::Result<()> {
        write_wcnf(&self.0.formula, out)
    }
}

impl Reasoner<'_> {
    /// Encodes a query, unless it is not entailed.
    pub fn encode(
        &self,
        query: Query,
        reduction: Reduction,
        budget: &Budget,
    ) -> Result<Option<Encoding>, Stop> {
        let (stance, meter) = (Stance::default(), &mut budget.start());
        self.saturate(&[query], meter).map_err(Halt::stop)?;
        let encoded = self.holds(query).then(|| {
            self.finish_encoding(self.tracer(&[query], &stance), query, reduction, &stance, meter)
        });
        encoded.transpose().map(|encoded| encoded.map(Encoding)).map_err(Halt::stop)
    }

    /// Completes what `tracer` has begun for `query`.
    pub(super) fn finish_encoding(
        &self,
        mut tracer: Tracer,
        query: Query,
        reduction: Reduction,
        stance: &Stance,
        meter: &mut Meter,
    ) -> Result<Encoded, Halt> {
        if reduction == Reduction::None {
            self.saturate_all(meter)?;
            tracer.include_everything(meter)?;
        }
        tracer.trace(meter)?;
        let encoded = tracer.encoded();
        if reduction != Reduction::X2 {
            return Ok(encoded);
        }
        let mut axioms: Vec<AxiomId> =
            encoded.axioms.into_iter().chain(stance.trusted.ones().map(AxiomId::at)).collect();
        axioms.sort_unstable();
        let module = Reasoner::over(self.ontology, axioms, &[query], Chains::Compiled);
        module.saturate(&[query], meter)?;
        let second = module.tracer(&[query], stance).with_ladder_like(&tracer);
        module.finish_encoding(second, query, Reduction::Coi, stance, meter)
    }
}
