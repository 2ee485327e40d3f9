//! Makes a formula smaller without changing its MUSes or MCSes, once they are expanded again.

mod atoms;
mod contract;
mod dominance;
mod fuse;

pub(crate) use atoms::Side;

use super::{Family, Formula, Var};
use crate::budget::{Halt, Meter};
use atoms::{Atom, Atoms};

/// Rounds go on while each takes off at least this share of the literals.
const WORTHWHILE_SHARE: usize = 16;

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
    pub fn new(formula: &Formula, protected: &[Var], meter: &mut Meter) -> Result<Self, Halt> {
        let mut this = Self {
            formula: formula.settled(&[]),
            atoms: Atoms::new(formula.selectors, protected),
            meanings: formula.all_selectors().map(Atom::leaf).collect(),
            required: Vec::new(),
        };
        loop {
            let before = this.formula.size();
            meter.spend(2 * before)?;
            this.formula = contract::contract(&this.formula);
            this.renumber();
            meter.spend(2 * this.formula.size())?;
            let (pruned, mut necessary) = dominance::prune(&this.formula, meter)?;
            necessary.retain(|selector| !this.atoms.is_protected(this.meanings[selector.index()]));
            this.required.extend(necessary.iter().map(|selector| this.meanings[selector.index()]));
            this.formula = if necessary.is_empty() { pruned } else { pruned.settled(&necessary) };
            meter.spend(2 * this.formula.size())?;
            fuse::fuse(&mut this.formula, &mut this.meanings, &mut this.atoms);
            if this.formula.size() <= 1
                || (before - this.formula.size()) * WORTHWHILE_SHARE < before
            {
                this.renumber();
                return Ok(this);
            }
        }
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
