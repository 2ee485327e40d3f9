//! The complete formula of one query.

use std::sync::Arc;

use super::chains::Chains;
use super::program::Program;
use super::prover::ProofSearch;
use super::trace::Tracer;
use crate::budget::{Halt, Meter};
use crate::ontology::{Ontology, Query};
use crate::reason::{Attempt, AxiomFilter, Encoded, Encoder, FormulaRequest, Prover, Reduction};

pub(super) struct ConeEncoder<'a> {
    ontology: &'a Ontology,
    query: Query,
    reduction: Reduction,
    /// A first proof and the cone share what has been traced.
    search: ProofSearch,
}

impl<'a> ConeEncoder<'a> {
    /// The program has saturated the query.
    pub fn new(
        ontology: &'a Ontology,
        program: Arc<Program>,
        query: Query,
        request: FormulaRequest,
    ) -> Self {
        let FormulaRequest { assumptions, reduction, is_for_export } = request;
        let tracer =
            Tracer::new(vec![program.inclusions(query)], assumptions).with_ladder(!is_for_export);
        Self { ontology, query, reduction, search: ProofSearch::new(program, tracer) }
    }
}

impl Prover for ConeEncoder<'_> {
    fn attempt<'p>(&'p mut self, is_allowed: AxiomFilter<'p>) -> Box<dyn Attempt + 'p> {
        self.search.attempt(is_allowed)
    }

    fn inferences(
        &mut self,
        query: usize,
        is_allowed: AxiomFilter,
        is_trusted: AxiomFilter,
        meter: &mut Meter,
    ) -> Result<Option<Encoded>, Halt> {
        self.search.inferences(query, is_allowed, is_trusted, meter)
    }
}

impl Encoder for ConeEncoder<'_> {
    fn advance(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        self.search.tracer.trace(&self.search.program, meter)
    }

    fn finish(&mut self, meter: &mut Meter) -> Result<Encoded, Halt> {
        let (program, tracer) = (&*self.search.program, &mut self.search.tracer);
        if self.reduction == Reduction::None {
            program.saturate_classes(self.ontology.named_classes(), meter)?;
            tracer.include_everything(program, meter)?;
        }
        tracer.trace(program, meter)?;
        let encoded = tracer.encoded();
        if self.reduction != Reduction::X2 {
            return Ok(encoded);
        }
        let mut axioms = encoded.selected;
        axioms.extend(tracer.assumptions.trusted.iter());
        axioms.sort_unstable();
        let cone = Program::for_query(
            self.ontology,
            &axioms,
            self.query,
            Chains::Compiled,
            program.assumes_instance,
            meter,
        )?;
        let mut second = Tracer::new(vec![cone.inclusions(self.query)], tracer.assumptions.clone())
            .with_ladder(tracer.ladder.is_some());
        second.trace(&cone, meter)?;
        Ok(second.encoded())
    }
}
