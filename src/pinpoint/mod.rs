//! MinAs, repairs and optimal subsets of a Horn formula.

mod auto;
mod cheapest;
mod daa;
pub(crate) mod dex;
mod enumerate;
mod former;
mod groups;
mod hgmus;
mod hitting_sets;
mod insertion;
mod maximal_model;
mod observations;
mod ocus;
#[allow(dead_code)]
mod overview;
mod proof_tree;
mod resolution;
pub(crate) mod sequence;
mod set_trie;
mod zdd;

#[allow(unused_imports)]
pub(crate) use cheapest::{RankingRequest, cheapest_muses};
#[allow(unused_imports)]
pub(crate) use enumerate::{Delivery, McsDemand, all_mcses, all_muses};
#[allow(unused_imports)]
pub(crate) use former::*;
pub use groups::{Found, MusOptions, MusSummary};
#[allow(unused_imports)]
pub(crate) use overview::{Overview, overview};

use crate::budget::{Halt, Meter};
use crate::horn::{Family, Formula, Ltur, Side, Simplified, Var};

/// Takes each set as an engine finds it.
type SetSink<'s> = &'s mut dyn FnMut(Side, &[Var]) -> Result<(), Halt>;

/// Takes families that share no set with one another.
pub(crate) type FamilySink<'s> = &'s mut dyn FnMut(Side, &Family) -> Result<(), Halt>;

/// An algorithm that enumerates MinAs. All find the same ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Engine {
    /// HgMUS for the first MinAs, then whichever engine suits the formula.
    #[default]
    Auto,
    /// HgMUS: maximal models of a SAT formula, shrunk by unit resolution.
    Hgmus,
    /// Dualize and advance, with incremental hitting sets.
    Daa,
    /// Resolution with a selection function, smallest MinAs first.
    Resolution,
    /// Decision diagrams, which count MinAs without listing them.
    Zdd,
    /// Optimal hitting sets of correction sets, smallest MinAs first.
    Ocus,
}

impl Engine {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Engine::Auto => "auto",
            Engine::Hgmus => "hgmus",
            Engine::Daa => "daa",
            Engine::Resolution => "resolution",
            Engine::Zdd => "zdd",
            Engine::Ocus => "ocus",
        }
    }
}

/// How a set of axioms that entails the goal is shrunk to a MinA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Extractor {
    /// Add axioms until the goal follows, and keep the last.
    #[default]
    Insertion,
    /// XC1: descend into the subtrees of one proof.
    ProofTree,
}

impl Extractor {
    pub(crate) fn extract(
        self,
        ltur: &mut Ltur,
        candidates: &[Var],
        meter: &mut Meter,
    ) -> Result<Vec<Var>, Halt> {
        match self {
            Extractor::Insertion => insertion::extract(ltur, candidates, meter),
            Extractor::ProofTree => proof_tree::extract(ltur, candidates, meter),
        }
    }

    /// A MUS within the shallowest proof of the goal, if there is a proof. `ltur` holds no selector.
    fn within_one_proof(
        self,
        ltur: &mut Ltur,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Var>>, Halt> {
        let start = ltur.mark();
        let proof = ltur.assume_all(ltur.formula.all_selectors()).then(|| ltur.support(ltur.goal));
        ltur.undo(start);
        proof.map(|proof| self.extract(ltur, &proof, meter)).transpose()
    }
}

/// Some MUS, if there is one. Simplifying first keeps this linear on long chains.
pub(crate) fn one_mus(
    formula: &Formula,
    extractor: Extractor,
    meter: &mut Meter,
) -> Result<Option<Vec<Var>>, Halt> {
    let simplified = Simplified::new(formula, &[], meter)?;
    let mus = extractor.within_one_proof(&mut Ltur::new(&simplified.formula), meter)?;
    let costs = vec![1; formula.selectors];
    Ok(mus.and_then(|mus| {
        simplified.expand(&Family::of(&mus), Side::Muses).cheapest_first(&costs).next()
    }))
}

/// The caller's choices of how MUSes are found. None of them changes which there are.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Algorithm {
    pub engine: Engine,
    pub extractor: Extractor,
    /// Whether the engine gets the formula as it is: not simplified, and not split into parts.
    pub no_simplify: bool,
}

impl Algorithm {
    /// The formula that the engine is to see, with the way back to the original's selectors.
    fn prepare(
        self,
        formula: &Formula,
        protected: &[Var],
        meter: &mut Meter,
    ) -> Result<Simplified, Halt> {
        if self.no_simplify {
            Ok(Simplified::unchanged(formula))
        } else {
            Simplified::new(formula, protected, meter)
        }
    }
}
