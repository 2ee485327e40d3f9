//! An ontology with unwanted and kept entailments, as a system to diagnose. Selector n is axiom n.

use fixedbitset::FixedBitSet;

use crate::budget::{Halt, Meter};
use crate::collections::IndexMap;
use crate::explain::shrink;
use crate::horn::Var;
use crate::ontology::AxiomId;
use crate::pinpoint::Extractor;
use crate::pinpoint::dex::{System, Verdict};
use crate::reason::Prover;

/// All entailments share one formula, which is traced only as far as the candidates lead: the whole cone
/// of thousands of unsatisfiable classes has millions of clauses, and a good candidate cuts most off.
pub(super) struct Entailments<'a> {
    /// Its queries are the unwanted ones, then those that may be kept.
    pub prover: Prover<'a>,
    pub unwanted: usize,
    /// The positions of the queries that must survive.
    pub kept: Vec<usize>,
    pub trusted: FixedBitSet,
    /// The unwanted query that failed last. It is the likeliest to fail next, so each test starts there.
    pub last_failure: usize,
    /// Each conflict in the order of a chain, by its sorted selectors.
    pub chains: IndexMap<Vec<Var>, Vec<AxiomId>>,
}

impl Entailments<'_> {
    fn keeps_all(&mut self, removed: &[Var], meter: &mut Meter) -> Result<bool, Halt> {
        let mut attempt = self.prover.attempt(is_not_among(removed));
        self.kept.iter().try_fold(true, |keeps, &query| Ok(keeps && attempt.proves(query, meter)?))
    }
}

fn is_not_among(removed: &[Var]) -> impl Fn(AxiomId) -> bool + use<> {
    let removed: FixedBitSet = removed.iter().map(|selector| selector.index()).collect();
    move |axiom| !removed.contains(axiom.index())
}

impl System for Entailments<'_> {
    fn test(&mut self, removed: &[Var], meter: &mut Meter) -> Result<Verdict, Halt> {
        if !self.keeps_all(removed, meter)? {
            let mut overreach = removed.to_vec();
            for at in (0..overreach.len()).rev() {
                let spared = overreach.swap_remove(at);
                if self.keeps_all(&overreach, meter)? {
                    overreach.push(spared);
                }
            }
            return Ok(Verdict::Overreach(overreach));
        }
        let mut attempt = self.prover.attempt(is_not_among(removed));
        for query in (self.last_failure..self.unwanted).chain(0..self.last_failure) {
            if attempt.proves(query, meter)? {
                let proof = attempt.support(query, meter)?;
                let is_trusted = |axiom: AxiomId| self.trusted.contains(axiom.index());
                let chain = shrink(
                    &mut self.prover,
                    query,
                    &proof,
                    is_trusted,
                    Extractor::Insertion,
                    meter,
                )?;
                let mut conflict: Vec<Var> =
                    chain.iter().map(|axiom| Var::at(axiom.index())).collect();
                conflict.sort_unstable();
                self.chains.insert(conflict.clone(), chain);
                self.last_failure = query;
                return Ok(Verdict::Conflicts(vec![conflict]));
            }
        }
        Ok(Verdict::Conflicts(Vec::new()))
    }
}
