//! MinAs that are verified one at a time, before the whole formula is there.

use super::{ExplainOptions, mina_of, shrink};
use crate::budget::{Halt, Meter};
use crate::collections::{HashSet, IndexMap};
use crate::ontology::AxiomId;
use crate::pinpoint::{self, Algorithm, RankingRequest};
use crate::reason::{Assumptions, Encoded, Prover, costs};

/// So many more MUSes than before are taken from each unfinished formula, besides twice as many.
const FURTHER_CANDIDATES: usize = 16;

pub(super) struct EarlyMinas<'a> {
    options: &'a ExplainOptions,
    assumptions: Assumptions,
    /// Those that meet the side conditions, each in the order of a proof, by its sorted axioms.
    found: IndexMap<Vec<AxiomId>, Vec<AxiomId>>,
    /// The proofs that have been shrunk.
    tried: HashSet<Vec<AxiomId>>,
}

impl<'a> EarlyMinas<'a> {
    pub fn new(options: &'a ExplainOptions, assumptions: Assumptions) -> Self {
        Self { options, assumptions, found: IndexMap::default(), tried: HashSet::default() }
    }

    pub fn len(&self) -> usize {
        self.found.len()
    }

    /// In the order in which they were found.
    pub fn iter(&self) -> impl Iterator<Item = &[AxiomId]> {
        self.found.values().map(Vec::as_slice)
    }

    pub fn cheapest_first(&self) -> Vec<Vec<AxiomId>> {
        let mut minas: Vec<Vec<AxiomId>> = self.found.values().cloned().collect();
        minas.sort_by_cached_key(|it| {
            costs(it.iter().copied(), &self.options.weights).iter().sum::<u64>()
        });
        minas
    }

    pub fn contains(&self, mina: impl Iterator<Item = AxiomId>) -> bool {
        let mut sorted: Vec<AxiomId> = mina.collect();
        sorted.sort_unstable();
        self.found.contains_key(&sorted)
    }

    /// Shrinks any proof of the prover's first query.
    pub fn add_one(&mut self, prover: &mut dyn Prover, meter: &mut Meter) -> Result<(), Halt> {
        let is_allowed = |it| !self.assumptions.avoided.contains(it);
        let mina = mina_of(
            prover,
            0,
            &is_allowed,
            &|it| self.is_trusted(it),
            self.options.extractor,
            meter,
        )?;
        mina.into_iter().for_each(|mina| self.insert(mina));
        Ok(())
    }

    /// Shrinks the cheapest MUSes of an unfinished formula, until there are `enough` MinAs.
    pub fn add_from(
        &mut self,
        unfinished: &Encoded,
        enough: usize,
        prover: &mut dyn Prover,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let costs = &costs(unfinished.selected.iter().copied(), &self.options.weights);
        let count = 2 * self.tried.len() + FURTHER_CANDIDATES;
        let request = RankingRequest { count, must_be_cheapest: false, costs, conditions: &[] };
        for mus in
            pinpoint::cheapest_muses(&unfinished.formula, Algorithm::default(), request, meter)
                .muses
        {
            let mut proof: Vec<AxiomId> =
                mus.iter().map(|it| unfinished.selected[it.index()]).collect();
            proof.sort_unstable();
            if self.len() < enough && !self.tried.contains(&proof) {
                self.insert(shrink(
                    prover,
                    0,
                    &proof,
                    &|it| self.is_trusted(it),
                    self.options.extractor,
                    meter,
                )?);
                self.tried.insert(proof);
            }
        }
        Ok(())
    }

    fn is_trusted(&self, axiom: AxiomId) -> bool {
        self.assumptions.trusted.contains(axiom) && !self.assumptions.avoided.contains(axiom)
    }

    fn insert(&mut self, mina: Vec<AxiomId>) {
        let is_met =
            |choices: &Vec<AxiomId>| mina.iter().filter(|it| choices.contains(it)).count() == 1;
        if self.options.exactly_one.iter().all(is_met) {
            let mut sorted = mina.clone();
            sorted.sort_unstable();
            self.found.entry(sorted).or_insert(mina);
        }
    }
}
