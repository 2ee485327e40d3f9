//! Proofs and formulas of queries, each within their module.

use super::calculus::{Dl, terms_of};
use super::completion::Completion;
use super::refuter::Refuter;
use crate::budget::{Halt, Meter};
use crate::ontology::{AxiomId, Ontology, Query};
use crate::reason::{Assumptions, Attempt, AxiomFilter, Encoded, Encoder, Prover};

/// The work in which the axioms of one proof mostly yield their whole formula. Past it, it is cheaper to
/// try the proof without each axiom in turn.
const ONE_PROOF_ALLOWANCE: u64 = 300_000;

/// A refuter with the axiom at each of its positions.
struct Module<'a> {
    ontology: &'a Ontology,
    axioms: Vec<AxiomId>,
    refuter: Refuter,
}

impl<'a> Module<'a> {
    fn new(
        dl: &Dl,
        ontology: &'a Ontology,
        queries: &[Query],
        is_allowed: AxiomFilter,
        meter: &mut Meter,
    ) -> Result<Self, Halt> {
        let axioms = dl.module(ontology, queries, is_allowed, meter)?;
        let refuter =
            Refuter::new(&ontology.query_terms(), terms_of(ontology, &axioms), queries, meter)?;
        Ok(Self { ontology, axioms, refuter })
    }

    fn completion(&self, is_trusted: AxiomFilter, known: Option<Encoded>) -> Completion {
        let known = known.map(|Encoded { formula, selected }| {
            (formula, selected.iter().map(|axiom| self.axioms.binary_search(axiom).ok()).collect())
        });
        Completion::new(self.axioms.iter().map(|&axiom| is_trusted(axiom)).collect(), known)
    }

    fn complete(&mut self, completion: &mut Completion, meter: &mut Meter) -> Result<(), Halt> {
        completion.run(&mut self.refuter, &self.ontology.query_terms(), meter)
    }

    fn encoded(&self, completion: &Completion) -> Encoded {
        let (formula, positions) = completion.formula(&self.refuter);
        Encoded { formula, selected: positions.into_iter().map(|it| self.axioms[it]).collect() }
    }
}

/// Its module is made at the first proof, which a caller that has a faster prover may never ask for.
pub(super) struct ModuleProver<'a> {
    dl: &'a Dl,
    ontology: &'a Ontology,
    queries: Vec<Query>,
    module: Option<Module<'a>>,
}

impl<'a> ModuleProver<'a> {
    pub fn new(dl: &'a Dl, ontology: &'a Ontology, queries: &[Query]) -> Self {
        Self { dl, ontology, queries: queries.to_vec(), module: None }
    }

    fn module(&mut self, meter: &mut Meter) -> Result<&mut Module<'a>, Halt> {
        match &mut self.module {
            Some(module) => Ok(module),
            none => Ok(none.insert(Module::new(
                self.dl,
                self.ontology,
                &self.queries,
                &|_| true,
                meter,
            )?)),
        }
    }
}

impl Prover for ModuleProver<'_> {
    fn attempt<'p>(&'p mut self, is_allowed: AxiomFilter<'p>) -> Box<dyn Attempt + 'p> {
        Box::new(Subset { prover: self, is_allowed: Some(is_allowed) })
    }

    fn inferences(
        &mut self,
        query: usize,
        is_allowed: AxiomFilter,
        is_trusted: AxiomFilter,
        meter: &mut Meter,
    ) -> Result<Option<Encoded>, Halt> {
        meter
            .attempt(ONE_PROOF_ALLOWANCE, |meter| {
                let mut module = Module::new(
                    self.dl,
                    self.ontology,
                    &self.queries[query..=query],
                    is_allowed,
                    meter,
                )?;
                let mut completion = module.completion(is_trusted, None);
                module.complete(&mut completion, meter)?;
                // A proof that the calculus cannot repeat rests on what it leaves out.
                Ok(Some(module.encoded(&completion)).filter(|encoded| encoded.formula.len() > 0))
            })
            .map(Option::flatten)
    }
}

struct Subset<'p, 'a> {
    prover: &'p mut ModuleProver<'a>,
    /// Until the refuter has been told.
    is_allowed: Option<AxiomFilter<'p>>,
}

impl Attempt for Subset<'_, '_> {
    fn proof(&mut self, query: usize, meter: &mut Meter) -> Result<Option<Vec<AxiomId>>, Halt> {
        if !self.proves(query, meter)? {
            return Ok(None);
        }
        let Module { axioms, refuter, .. } = self.prover.module(meter)?;
        Ok(Some(refuter.support(query).into_iter().map(|position| axioms[position]).collect()))
    }

    fn proves(&mut self, query: usize, meter: &mut Meter) -> Result<bool, Halt> {
        let Module { ontology, axioms, refuter } = self.prover.module(meter)?;
        if let Some(is_allowed) = self.is_allowed.take() {
            refuter.select(|position| is_allowed(axioms[position]));
        }
        refuter.proves(&ontology.query_terms(), query, meter)
    }
}

pub(super) struct ModuleEncoder<'a> {
    prover: ModuleProver<'a>,
    completion: Completion,
}

impl<'a> ModuleEncoder<'a> {
    pub fn new(
        dl: &'a Dl,
        ontology: &'a Ontology,
        query: Query,
        assumptions: &Assumptions,
        known: Option<Encoded>,
        meter: &mut Meter,
    ) -> Result<Self, Halt> {
        let module =
            Module::new(dl, ontology, &[query], &|it| !assumptions.avoided.contains(it), meter)?;
        let completion = module.completion(&|it| assumptions.trusted.contains(it), known);
        Ok(Self {
            prover: ModuleProver {
                module: Some(module),
                ..ModuleProver::new(dl, ontology, &[query])
            },
            completion,
        })
    }
}

impl Prover for ModuleEncoder<'_> {
    fn attempt<'p>(&'p mut self, is_allowed: AxiomFilter<'p>) -> Box<dyn Attempt + 'p> {
        self.prover.attempt(is_allowed)
    }

    fn inferences(
        &mut self,
        query: usize,
        is_allowed: AxiomFilter,
        is_trusted: AxiomFilter,
        meter: &mut Meter,
    ) -> Result<Option<Encoded>, Halt> {
        self.prover.inferences(query, is_allowed, is_trusted, meter)
    }
}

impl Encoder for ModuleEncoder<'_> {
    fn advance(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        self.prover.module(meter)?.complete(&mut self.completion, meter)
    }

    fn finish(&mut self, meter: &mut Meter) -> Result<Encoded, Halt> {
        self.advance(meter)?;
        Ok(self.prover.module(meter)?.encoded(&self.completion))
    }

    fn so_far(&self) -> Option<Encoded> {
        self.prover.module.as_ref().map(|module| module.encoded(&self.completion))
    }
}
