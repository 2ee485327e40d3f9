//! A Horn formula whose clauses come in groups, as a definite formula with a selector for each group.

use super::{Formula, Var};
use crate::collections::{IndexSet, Lists};

/// A formula that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormulaError {
    /// A clause has two positive literals.
    #[error("line {line}: the clause is not Horn: both {} and {} are positive", literals[0], literals[1])]
    #[non_exhaustive]
    NotHorn {
        /// Its line, or its position among the clauses, counted from 1.
        line: usize,
        /// Two of its positive literals.
        literals: [u32; 2],
    },
    /// The text is not WCNF, GCNF or CNF.
    #[error("line {line}: {message}")]
    #[non_exhaustive]
    Syntax {
        /// Counted from 1.
        line: usize,
        /// What is wrong there.
        message: String,
    },
}

/// Facts that are given, and a goal that must not follow from them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Observation {
    pub facts: Vec<Var>,
    pub goal: Var,
}

/// A Horn formula with hard clauses, and groups of clauses that can be taken out.
#[derive(Clone, Debug)]
pub struct GroupFormula {
    /// Its goal is the empty clause.
    pub(crate) formula: Formula,
    /// The number of each selector's group.
    pub(crate) groups: Vec<u32>,
    pub(crate) observations: Vec<Observation>,
}

impl GroupFormula {
    /// Makes a formula of `(group, clause)` pairs. Group 0 is hard; literals are as in DIMACS.
    pub fn from_clauses<'a>(
        clauses: impl IntoIterator<Item = (u32, &'a [i32])>,
    ) -> Result<Self, FormulaError> {
        let mut builder = GroupBuilder::default();
        for (position, (group, literals)) in clauses.into_iter().enumerate() {
            builder.clause(group, literals, position + 1)?;
        }
        Ok(builder.finish())
    }

    /// The number of observations.
    pub fn observation_count(&self) -> usize {
        self.observations.len()
    }
}

/// Numbers atoms from 1 as they come, with 0 for "false". Selectors are put in front at the end.
#[derive(Default)]
pub(super) struct GroupBuilder {
    /// Variables of the file, and from the top down the goals of `denials`.
    atoms: IndexSet<u64>,
    denials: IndexSet<Vec<Var>>,
    pub groups: IndexSet<u32>,
    clauses: Vec<(Option<Var>, Var)>,
    bodies: Lists<Var>,
    observations: Vec<Observation>,
    body: Vec<Var>,
}

impl GroupBuilder {
    fn atom(&mut self, literal: i32) -> Var {
        Var::at(self.atoms.insert_full(literal.unsigned_abs().into()).0 + 1)
    }

    pub fn clause(
        &mut self,
        group: u32,
        literals: &[i32],
        line: usize,
    ) -> Result<(), FormulaError> {
        let mut positive = None;
        self.body.clear();
        for &literal in literals {
            if literal == 0 {
                return Err(FormulaError::Syntax { line, message: "0 is no literal".into() });
            } else if literal < 0 {
                let atom = self.atom(literal);
                self.body.push(atom);
            } else if let Some(other) = positive.replace(literal).filter(|&other| other != literal)
            {
                return Err(FormulaError::NotHorn {
                    line,
                    literals: [other as u32, literal as u32],
                });
            }
        }
        self.body.sort_unstable();
        self.body.dedup();
        let head = positive.map_or(Var(0), |literal| self.atom(literal));
        let selector = (group > 0).then(|| Var::at(self.groups.insert_full(group).0));
        self.clauses.push((selector, head));
        self.bodies.push(self.body.iter().copied());
        Ok(())
    }

    /// Positive literals are given; negative ones must not follow, and neither must the empty clause.
    pub fn observation(&mut self, literals: &[i32]) {
        let (given, denied): (Vec<i32>, Vec<i32>) =
            literals.iter().partition(|&&literal| literal > 0);
        let facts = given.into_iter().map(|literal| self.atom(literal)).collect();
        let denied: Vec<Var> = denied.into_iter().map(|literal| self.atom(literal)).collect();
        // One goal for all that is denied makes conflicts minimal for the observation as a whole.
        let (number, is_new) = self.denials.insert_full(denied);
        let goal = Var::at(self.atoms.insert_full(u64::MAX - number as u64).0 + 1);
        for &atom in self.denials[number].iter().chain([&Var(0)]).filter(|_| is_new) {
            self.clauses.push((None, goal));
            self.bodies.push([atom]);
        }
        self.observations.push(Observation { facts, goal });
    }

    pub fn finish(mut self) -> GroupFormula {
        let selectors = self.groups.len();
        let shifted = |atom: &Var| Var::at(selectors + atom.index());
        let mut formula =
            Formula::new(selectors, selectors + self.atoms.len() + 1, shifted(&Var(0)));
        for ((selector, head), body) in self.clauses.iter().zip(self.bodies.iter()) {
            formula.add(shifted(head), selector.iter().copied().chain(body.iter().map(shifted)));
        }
        for observation in &mut self.observations {
            observation
                .facts
                .iter_mut()
                .chain([&mut observation.goal])
                .for_each(|atom| *atom = shifted(atom));
        }
        GroupFormula {
            formula,
            groups: self.groups.into_iter().collect(),
            observations: self.observations,
        }
    }
}
