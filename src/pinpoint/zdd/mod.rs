//! All MUSes at once, as a zero-suppressed decision diagram that need not be listed to be counted.
//!
//! A support of a conclusion is a set of variables that derives it. `eliminate` and `fixpoint` are two
//! ways to the goal's minimal supports over selectors alone. They take turns on one store of nodes.

mod algebra;
mod bands;
mod diagram;
mod eliminate;
mod fixpoint;
mod order;
mod policy;
mod sift;

pub(super) use order::Direction;

use crate::budget::{Halt, Meter, Stop};
use crate::collections::joined;
use crate::horn::{Family, Formula};
use diagram::{Diagrams, EMPTY, Level, NodeId, Store, UNIT};
use eliminate::Elimination;
use fixpoint::Fixpoint;
use order::Order;

/// Operations recurse once for each level, and nest a few deep.
const STACK_PER_LEVEL: usize = 1 << 10;
/// What any thread can be expected to have to spare.
const SPARE_STACK: usize = 1 << 19;

pub(super) struct Zdd<'a> {
    formula: &'a Formula,
    order: Order,
    /// Away while the search runs, and `None` before it has.
    store: Option<Store>,
    elimination: Option<Elimination<'a>>,
    fixpoint: Option<Fixpoint<'a>>,
    /// In steps.
    next_fixpoint_turn: usize,
    next_sifting: usize,
    /// In nodes.
    next_collection: usize,
}

impl<'a> Zdd<'a> {
    pub fn new(formula: &'a Formula, direction: Direction) -> Self {
        Self {
            formula,
            order: Order::new(formula, direction),
            store: None,
            elimination: None,
            fixpoint: None,
            next_fixpoint_turn: policy::FIRST_FIXPOINT_TURN,
            next_sifting: policy::FIRST_SIFTING,
            next_collection: policy::FIRST_COLLECTION,
        }
    }

    /// All MUSes. After [`Halt::Yield`] it goes on where it left off.
    pub fn muses(&mut self, meter: &mut Meter) -> Result<Family, Halt> {
        with_stack_for(self.formula, || {
            let store = self.store.take().unwrap_or_else(|| Store::new(self.formula.selectors));
            let mut diagrams = Diagrams::new(store, meter);
            let muses = self
                .solve(&mut diagrams)
                .and_then(|muses| diagrams.export(muses, |level| self.order.var(level)));
            self.store = Some(diagrams.into_store());
            muses
        })
    }

    fn solve(&mut self, diagrams: &mut Diagrams) -> Result<NodeId, Halt> {
        let Self { formula, order, .. } = self;
        let elimination = match &mut self.elimination {
            Some(elimination) => elimination,
            none => none.insert(Elimination::new(formula, order, diagrams)?),
        };
        let mut must_sift = diagrams.is_sifting();
        loop {
            if must_sift {
                let selectors =
                    Level::at(formula.vars - formula.selectors)..Level::at(formula.vars);
                let steps = diagrams.steps().saturating_add(elimination.next_steps());
                let allowance = steps.saturating_mul(policy::SIFTING_WORK_PER_STEP);
                let roots = roots(elimination, &mut self.fixpoint);
                order.permute(&diagrams.sift(roots, selectors, allowance)?);
                self.next_sifting = steps.saturating_mul(2);
            }
            if let Some(muses) = elimination.advance(order, diagrams)? {
                return Ok(muses);
            }
            if diagrams.steps() > self.next_fixpoint_turn {
                let fixpoint =
                    self.fixpoint.get_or_insert_with(|| Fixpoint::new(formula, order, diagrams));
                let steps = policy::fixpoint_turn(diagrams.steps(), formula.density());
                let outcome = fixpoint.advance(steps, diagrams);
                self.next_fixpoint_turn = 2 * diagrams.steps();
                if let Some(muses) = outcome? {
                    return Ok(muses);
                }
            }
            let worthwhile_from = policy::STEPS_PER_NODE_SIFTED * elimination.nodes();
            let is_thin = elimination.nodes() < policy::THIN * formula.selectors;
            // A better order pays most just before a long product.
            let steps = diagrams.steps().saturating_add(elimination.next_steps());
            must_sift = !is_thin && steps > self.next_sifting.max(worthwhile_from);
            if must_sift || diagrams.len() > self.next_collection {
                diagrams.collect_garbage(roots(elimination, &mut self.fixpoint))?;
                self.next_collection =
                    self.next_collection.max(policy::COLLECTION_GROWTH * diagrams.len());
            }
        }
    }
}

/// The diagrams that are still needed.
fn roots<'r>(
    elimination: &'r mut Elimination,
    fixpoint: &'r mut Option<Fixpoint>,
) -> [&'r mut [NodeId]; 2] {
    [&mut elimination.supports, fixpoint.as_mut().map_or(&mut [], |it| &mut it.supports)]
}

/// The MCSes of a formula, from all its MUSes.
pub(super) fn mcses(formula: &Formula, muses: &Family, meter: &mut Meter) -> Result<Family, Halt> {
    with_stack_for(formula, || {
        let order = Order::new(formula, Direction::GoalFirst);
        let mut diagrams = Diagrams::new(Store::new(formula.selectors), meter);
        let copies = muses.fold(EMPTY, UNIT, |var, &with, &without| {
            let var = var.map_or(UNIT, |var| diagrams.single(&mut [order.level(var)]));
            let with = diagrams.product(var, with);
            diagrams.union(with, without)
        });
        let mcses = diagrams.hitting_sets(copies[muses.root.index()]);
        diagrams.export(mcses, |level| order.var(level))
    })
}

fn with_stack_for(
    formula: &Formula,
    work: impl FnOnce() -> Result<Family, Halt> + Send,
) -> Result<Family, Halt> {
    let stack = STACK_PER_LEVEL * formula.vars;
    if stack <= SPARE_STACK {
        return work();
    }
    std::thread::scope(|scope| {
        let thread =
            std::thread::Builder::new().stack_size(SPARE_STACK + stack).spawn_scoped(scope, work);
        thread.map_or(Err(Stop::Memory.into()), joined)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::naive;

    #[test]
    fn collecting_and_the_fixpoint_can_come_between_any_two_eliminations() {
        naive::check((naive::formula(), 1..40u64), |(formula, first_turn)| {
            let mut zdd = Zdd::new(&formula, Direction::GoalFirst);
            let turn = |quota| {
                (zdd.next_fixpoint_turn, zdd.next_collection) = (0, 0);
                zdd.store.get_or_insert_default().age(1000);
                naive::unlimited(|meter| meter.attempt(quota, |meter| zdd.muses(meter)))
            };
            let muses = (first_turn..).find_map(turn).unwrap();
            assert_eq!(naive::sets_of(&muses), naive::muses(&formula));
        });
    }

    #[test]
    fn a_search_that_is_interrupted_while_it_sifts_counts_the_paths_across_a_grid() {
        // Edges go both ways, so the MUSes are the self-avoiding walks from corner to corner.
        let formula = naive::grid(5, true);
        let (mut zdd, mut interruptions) = (Zdd::new(&formula, Direction::GoalFirst), 0);
        zdd.store.get_or_insert_default().age(1 << 20);
        zdd.next_fixpoint_turn = usize::MAX;
        let turn = |quota| {
            let store = zdd.store.take().unwrap_or_default();
            naive::unlimited(|meter| {
                let diagrams = Diagrams::new(store, meter);
                interruptions += usize::from(diagrams.is_sifting());
                zdd.store = Some(diagrams.into_store());
                meter.attempt(quota, |meter| zdd.muses(meter))
            })
        };
        let muses = (1..).map(|turn| 100 * turn).find_map(turn).unwrap();
        assert_eq!(muses.count().to_u64(), Some(8512));
        assert!(interruptions > 0);
    }

    #[test]
    fn a_mus_can_be_taken_out_of_the_result() {
        naive::check(naive::formula(), |formula| {
            let mut family =
                naive::unlimited(|meter| Zdd::new(&formula, Direction::GoalLast).muses(meter));
            let mut muses = naive::muses(&formula);
            while let Some(mus) = muses.pop_first() {
                family.remove(&mus);
                assert_eq!(naive::sets_of(&family), muses);
            }
        });
    }
}
