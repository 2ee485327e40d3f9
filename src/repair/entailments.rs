//! An ontology with unwanted and kept entailments, as a system to diagnose. Selector n is axiom n.

use super::Harms;
use super::exchange::exchange;
use crate::budget::{Halt, Meter};
use crate::collections::{HashSet, IndexMap, IndexSet};
use crate::explain::shrink;
use crate::horn::Var;
use crate::ontology::AxiomId;
use crate::pinpoint::Extractor;
use crate::pinpoint::dex::{System, Verdict};
use crate::reason::{AxiomSet, Prover};

/// From so many conflicts on, a test looks for as many again, each disjoint from the others. With one
/// at a time, thousands of unrelated mistakes would take a hitting set each, which is quadratic.
const BATCHES_FROM: usize = 64;
/// So many repairs are sought gentlest first. In a longer list the rest are only sorted in the end.
const RANKED: usize = 64;

/// All entailments share one formula, which is traced only as far as the candidates lead: the whole cone
/// of thousands of unsatisfiable classes has millions of clauses, and a good candidate cuts most off.
pub(super) struct Entailments<'a> {
    /// Its queries are the unwanted ones, then those that may be kept.
    pub prover: Box<dyn Prover + 'a>,
    pub unwanted: usize,
    /// The positions of the queries that must survive.
    pub kept: Vec<usize>,
    pub trusted: AxiomSet,
    /// The unwanted query that failed last. It is the likeliest to fail next, so each test starts there.
    pub last_failure: usize,
    /// Each conflict in the order of a chain, by its sorted selectors.
    pub chains: IndexMap<Vec<Var>, Vec<AxiomId>>,
    pub costs: &'a [u64],
    pub harms: Harms<'a>,
}

impl Entailments<'_> {
    fn keeps_all(&mut self, removed: &[Var], meter: &mut Meter) -> Result<bool, Halt> {
        if self.kept.is_empty() {
            return Ok(true);
        }
        let removed = axioms_of(removed);
        let is_allowed = |axiom| !removed.contains(&axiom);
        let mut attempt = self.prover.attempt(&is_allowed);
        self.kept.iter().try_fold(true, |keeps, &query| Ok(keeps && attempt.proves(query, meter)?))
    }

    /// A MinA, as sorted selectors, of the first of `queries` that follows without `removed`.
    fn next_conflict(
        &mut self,
        queries: &mut impl Iterator<Item = usize>,
        removed: &HashSet<AxiomId>,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Var>>, Halt> {
        let is_allowed = |axiom| !removed.contains(&axiom);
        let mut attempt = self.prover.attempt(&is_allowed);
        let (query, proof) = loop {
            let Some(query) = queries.next() else { return Ok(None) };
            if let Some(proof) = attempt.proof(query, meter)? {
                break (query, proof);
            }
        };
        drop(attempt);
        let is_trusted = |axiom| self.trusted.contains(axiom);
        let chain =
            shrink(&mut *self.prover, query, &proof, &is_trusted, Extractor::Insertion, meter)?;
        let mut conflict: Vec<Var> = chain.iter().map(|axiom| Var::at(axiom.index())).collect();
        conflict.sort_unstable();
        self.chains.insert(conflict.clone(), chain);
        self.last_failure = query;
        Ok(Some(conflict))
    }
}

fn axioms_of(selectors: &[Var]) -> HashSet<AxiomId> {
    selectors.iter().map(|selector| AxiomId::at(selector.index())).collect()
}

impl System for Entailments<'_> {
    fn improve(
        &mut self,
        candidate: &mut Vec<Var>,
        conflicts: &IndexSet<Vec<Var>>,
        blocked: &[Vec<Var>],
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        if blocked.len() < RANKED {
            let harm = |selector: Var| self.harms.of(AxiomId::at(selector.index()));
            exchange(candidate, conflicts, blocked, self.costs, harm);
        }
        meter.check()
    }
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
        let wanted = if self.chains.len() < BATCHES_FROM { 1 } else { self.chains.len() };
        let mut queries = (self.last_failure..self.unwanted).chain(0..self.last_failure);
        let (mut removed, mut conflicts) = (axioms_of(removed), Vec::new());
        while conflicts.len() < wanted
            && let Some(conflict) = self.next_conflict(&mut queries, &removed, meter)?
        {
            removed.extend(axioms_of(&conflict));
            conflicts.push(conflict);
        }
        Ok(Verdict::Conflicts(conflicts))
    }
}
