//! Makes a formula smaller without changing its MUSes or MCSes, once they are expanded again.

mod atoms;
mod contract;
mod detours;
mod dominators;
mod fuse;
mod policy;
mod prune;
mod twins;

pub(crate) use atoms::Side;

use super::{Family, Formula, Var};
use crate::budget::{Halt, Meter};
use atoms::{Atom, Atoms};

/// How much work goes into simplifying.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    /// Only passes that take linear time: for when a few MUSes are wanted.
    Quick,
    /// Detours and twins too, which cost several times as much: for when all are wanted.
    Thorough,
}

/// A formula whose selectors each stand for an and-or combination of the original's.
#[derive(Debug)]
pub(crate) struct Simplified {
    pub formula: Formula,
    atoms: Atoms,
    /// By selector.
    meanings: Vec<Atom>,
    /// What every MUS needs. The formula takes it as true.
    required: Vec<Atom>,
}

impl Simplified {
    /// The formula as it is: each selector stands for itself.
    pub fn unchanged(formula: &Formula) -> Self {
        Self {
            formula: formula.clone(),
            atoms: Atoms::new(formula.selectors, &[]),
            meanings: formula.all_selectors().map(Atom::leaf).collect(),
            required: Vec::new(),
        }
    }

    /// The `protected` selectors stay selectors of their own, if they stay at all.
    pub fn new(
        formula: &Formula,
        protected: &[Var],
        effort: Effort,
        meter: &mut Meter,
    ) -> Result<Self, Halt> {
        let mut this = Self {
            formula: formula.settled(&[]),
            atoms: Atoms::new(formula.selectors, protected),
            meanings: formula.all_selectors().map(Atom::leaf).collect(),
            required: Vec::new(),
        };
        while this.shrinks_by(Self::quick_round, meter)? {}
        this.renumber();
        while effort == Effort::Thorough
            && this.formula.size() > policy::TOO_SMALL_FOR_THOROUGH
            && this.shrinks_by(Self::thorough_round, meter)?
        {}
        Ok(this)
    }

    /// Runs a round, and says whether another is worthwhile.
    fn shrinks_by(
        &mut self,
        round: fn(&mut Self, &mut Meter) -> Result<(), Halt>,
        meter: &mut Meter,
    ) -> Result<bool, Halt> {
        let before = self.formula.size();
        round(self, meter)?;
        let after = self.formula.size();
        debug_assert!(after <= before && self.formula.is_well_formed());
        Ok(after > 1 && (before - after) * policy::WORTHWHILE_SHARE >= before)
    }

    fn quick_round(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        meter.spend(2 * self.formula.size())?;
        self.formula = contract::contract(&self.formula);
        self.renumber();
        meter.spend(2 * self.formula.size())?;
        let (pruned, mut necessary) = prune::prune(&self.formula, meter)?;
        necessary.retain(|selector| !self.atoms.is_protected(self.meanings[selector.index()]));
        self.required.extend(necessary.iter().map(|selector| self.meanings[selector.index()]));
        self.formula = if necessary.is_empty() { pruned } else { pruned.settled(&necessary) };
        meter.spend(2 * self.formula.size())?;
        fuse::fuse(&mut self.formula, &mut self.meanings, &mut self.atoms);
        Ok(())
    }

    fn thorough_round(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        if let Some(merged) = twins::merge_twins(&self.formula, meter)? {
            self.formula = merged;
        }
        let allowance = policy::DETOUR_WORK_PER_LITERAL * self.formula.size() as u64;
        self.formula = detours::drop_detours(&self.formula, allowance, meter)?.settled(&[]);
        self.quick_round(meter)?;
        self.renumber();
        Ok(())
    }

    fn renumber(&mut self) {
        let (cone, selectors) = self.formula.cone();
        self.meanings = selectors.iter().map(|old| self.meanings[old.index()]).collect();
        self.formula = cone;
    }

    /// The MUSes or MCSes of the original formula that those of the simplified one stand for.
    pub fn expand(&self, family: &Family, side: Side) -> Family {
        let mut expanded = Family::default();
        let mut end = Family::UNIT;
        if side == Side::Muses {
            end = self.required.iter().fold(end, |rest, &atom| {
                self.atoms.spell(atom, side, rest, Family::EMPTY, &mut expanded)
            });
        }
        expanded.root = expanded.graft(family, end, |expanded, branch| match branch.var {
            Some(var) => self.atoms.spell(
                self.meanings[var.index()],
                side,
                branch.with,
                branch.without,
                expanded,
            ),
            None => expanded.branch(None, branch.with, branch.without),
        });
        expanded
    }

    /// The MCSes of the original formula that break something that every MUS needs.
    pub fn evident_mcses(&self) -> Family {
        let mut family = Family::default();
        for &atom in &self.required {
            family.root =
                self.atoms.spell(atom, Side::Mcses, Family::UNIT, family.root, &mut family);
        }
        family
    }

    /// For each selector, the least cost of what it stands for.
    pub fn costs(&self, original: &[u64]) -> Vec<u64> {
        let costs = self.atoms.least_costs(original);
        self.meanings.iter().map(|atom| costs[atom.index()]).collect()
    }

    /// What a protected selector is called now, unless it is in no MUS.
    pub fn selector(&self, original: Var) -> Option<Var> {
        self.meanings.iter().position(|&atom| atom == Atom::leaf(original)).map(Var::at)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::naive::{self, Sets};

    /// Random formulas are too small to get thorough rounds by themselves.
    fn simplified(formula: &Formula, protected: &[Var], thorough_rounds: usize) -> Simplified {
        naive::unlimited(|meter| {
            let mut simplified = Simplified::new(formula, protected, Effort::Quick, meter)?;
            (0..thorough_rounds).try_for_each(|_| simplified.thorough_round(meter))?;
            Ok(simplified)
        })
    }

    fn expanded(simplified: &Simplified, sets: Sets, side: Side) -> Family {
        let mut family = Family::default();
        sets.iter().for_each(|set| family.insert(set));
        simplified.expand(&family, side)
    }

    #[test]
    fn muses_and_mcses_expand_to_those_of_the_original() {
        naive::check(
            (naive::formula(), naive::set(), 0..3usize),
            |(formula, mut protected, rounds)| {
                protected.retain(|&it| formula.is_selector(it));
                let simplified = simplified(&formula, &protected, rounds);
                let muses = expanded(&simplified, naive::muses(&simplified.formula), Side::Muses);
                assert_eq!(naive::sets_of(&muses), naive::muses(&formula));
                let mut mcses =
                    expanded(&simplified, naive::mcses(&simplified.formula), Side::Mcses);
                mcses.unite(&simplified.evident_mcses());
                assert_eq!(naive::sets_of(&mcses), naive::mcses(&formula));
                for used in
                    naive::sets_of(&muses).iter().flatten().filter(|it| protected.contains(it))
                {
                    assert!(simplified.selector(*used).is_some());
                }
            },
        );
    }

    #[test]
    fn chains_and_alternatives_alone_leave_nothing_to_search() {
        let formula = naive::parsed("G:aX X:bY X:cY Y:dZ Z:e Z:fg");
        assert_eq!(simplified(&formula, &[], 0).formula.selectors, 0);
    }
}
