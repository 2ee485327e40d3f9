//! Grows the Horn formula of a query until it has every MinA.
//!
//! Whatever the formula derives is entailed. It has every MinA just if it is also right about all that
//! it does not derive, and for that it suffices to ask the calculus about the maximal such sets: the
//! complements of the formula's minimal correction sets. Each either is confirmed, or yields a proof
//! whose inferences join the formula.

use super::refuter::Refuter;
use crate::budget::{Halt, Meter};
use crate::collections::HashSet;
use crate::horn::{Formula, Var};
use crate::ontology::Terms;
use crate::pinpoint::all_mcses;

/// Once the formula has grown, its list of correction sets is out of date. It is still used for so many
/// proofs, and for as much work as it took to make, since a new list is dearer than a test.
const OUTDATED_PROOFS: usize = 16;

/// It is for a refuter's first query, and knows axioms by their positions there.
#[derive(Debug)]
pub(super) struct Completion {
    /// The axioms that get no selector.
    is_granted: Vec<bool>,
    /// Inferences from elsewhere, with the axiom of each selector if the refuter has it.
    known: Option<(Formula, Vec<Option<usize>>)>,
    confirmed: HashSet<Box<[u32]>>,
    is_complete: bool,
}

impl Completion {
    pub fn new(is_granted: Vec<bool>, known: Option<(Formula, Vec<Option<usize>>)>) -> Self {
        Self { is_granted, known, confirmed: HashSet::default(), is_complete: false }
    }

    /// The cone of the inferences so far, with the axiom of each selector.
    pub fn formula(&self, refuter: &Refuter) -> (Formula, Vec<usize>) {
        let mut formula = refuter.formula(0, &self.is_granted);
        if let Some((known, axioms)) = &self.known {
            let offset = formula.vars;
            formula.vars += known.vars;
            // The selector of an axiom that is in no MinA becomes a conclusion that nothing derives.
            let var = |var: &Var| {
                Var::at(axioms.get(var.index()).copied().flatten().unwrap_or(offset + var.index()))
            };
            known.clauses().for_each(|(head, body)| formula.add(var(&head), body.iter().map(var)));
            formula.add(formula.goal, [var(&known.goal)]);
        }
        let (cone, axioms) = formula.settled(&[]).cone();
        (cone, axioms.into_iter().map(Var::index).collect())
    }

    /// After a halt it goes on where it left off.
    pub fn run(
        &mut self,
        refuter: &mut Refuter,
        terms: &Terms,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        while !self.is_complete {
            let ((formula, axioms), started) = (self.formula(refuter), meter.spent());
            meter.spend(formula.size())?;
            let (corrections, costs) = (all_mcses(&formula, meter)?, vec![1; axioms.len()]);
            let (mut proofs, outdated) = (0, 2 * meter.spent() - started);
            for correction in corrections.cheapest_first(&costs) {
                let mut removed: Box<[u32]> =
                    correction.iter().map(|it| axioms[it.index()] as u32).collect();
                removed.sort_unstable();
                meter.spend(8 + removed.len())?;
                if self.confirmed.contains(&removed) {
                    continue;
                }
                refuter.select(|axiom| removed.binary_search(&(axiom as u32)).is_err());
                if refuter.proves(terms, 0, meter)? {
                    proofs += 1;
                } else {
                    self.confirmed.insert(removed);
                }
                if proofs >= OUTDATED_PROOFS && meter.spent() > outdated {
                    break;
                }
            }
            self.is_complete = proofs == 0;
        }
        Ok(())
    }
}
