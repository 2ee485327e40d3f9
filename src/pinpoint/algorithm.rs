//! The choices that a caller has of how MUSes are found.

use super::{insertion, proof_tree};
use crate::budget::{Halt, Meter};
use crate::horn::{Effort, Family, Formula, Ltur, Side, Simplified, Var};

/// An algorithm that enumerates MinAs. All find the same ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Engine {
    /// The engines take turns, and the first to finish wins.
    #[default]
    Auto,
    /// HgMUS: maximal models of a map of the unexplored subsets, shrunk by unit resolution.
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
    /// Shrinks `candidates`, which derive the goal together with what `ltur` holds, to a minimal such set.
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

    /// A MUS within the shallowest proof of the goal from `selectors`, if there is a proof. `ltur` holds
    /// no selector.
    pub(super) fn within_one_proof(
        self,
        ltur: &mut Ltur,
        selectors: impl IntoIterator<Item = Var>,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Var>>, Halt> {
        let start = ltur.mark();
        let proof = ltur.assume_all(selectors).then(|| ltur.support(ltur.goal));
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
    let simplified = Simplified::new(formula, &[], Effort::Quick, meter)?;
    let mus = extractor.within_one_proof(
        &mut Ltur::new(&simplified.formula),
        simplified.formula.all_selectors(),
        meter,
    )?;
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
    pub(super) fn prepare(
        self,
        formula: &Formula,
        protected: &[Var],
        effort: Effort,
        meter: &mut Meter,
    ) -> Result<Simplified, Halt> {
        if self.no_simplify {
            Ok(Simplified::unchanged(formula))
        } else {
            Simplified::new(formula, protected, effort, meter)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::naive;

    const EXTRACTORS: [Extractor; 2] = [Extractor::Insertion, Extractor::ProofTree];

    #[test]
    fn each_extractor_gives_a_minimal_set_over_any_background() {
        naive::check((naive::formula(), 0..3usize), |(formula, background)| {
            let all: Vec<Var> = formula.all_selectors().collect();
            let (background, candidates) = all.split_at(background.min(all.len()));
            let sufficient = naive::minimal(candidates, |set| {
                naive::derives(&formula, &[background, set].concat())
            });
            let mut ltur = Ltur::new(&formula);
            ltur.assume_all(background.iter().copied());
            let before = ltur.trail().to_vec();
            for extractor in EXTRACTORS.into_iter().filter(|_| !sufficient.is_empty()) {
                let mus = naive::unlimited(|meter| extractor.extract(&mut ltur, candidates, meter));
                assert!(sufficient.contains(&naive::sorted(&mus)), "{extractor:?} gave {mus:?}");
                assert_eq!(ltur.trail(), before);
            }
        });
    }

    #[test]
    fn one_mus_is_found_if_there_is_any() {
        naive::check(naive::formula(), |formula| {
            let muses = naive::muses(&formula);
            for extractor in EXTRACTORS {
                let mus = naive::unlimited(|meter| one_mus(&formula, extractor, meter));
                assert!(mus.map_or(muses.is_empty(), |mus| muses.contains(&naive::sorted(&mus))));
            }
        });
    }
}
