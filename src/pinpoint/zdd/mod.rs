//! All MUSes at once, as a zero-suppressed decision diagram that need not be listed to be counted.

mod algebra;
mod diagram;
mod eliminate;
mod fixpoint;
mod order;

pub(super) use order::Direction;

use crate::budget::{Halt, Meter, Stop};
use crate::collections::joined;
use crate::horn::{Family, Formula};
use diagram::{Diagrams, EMPTY, Ref, UNIT};
use eliminate::Elimination;
use fixpoint::Fixpoint;
use order::Order;

/// Operations recurse once for each level, and nest a few deep.
const STACK_PER_LEVEL: usize = 1 << 10;
/// What any thread can be expected to have to spare.
const SPARE_STACK: usize = 1 << 19;
/// Garbage is left alone below this many nodes.
const FIRST_COLLECTION: usize = 1 << 18;
/// The fixpoint gets a turn after so many steps, and then whenever they have doubled.
const FIRST_FIXPOINT_TURN: usize = 1 << 15;
/// At this density its turn is as long as all steps before. It grows with the square of the density.
const EVEN_DENSITY: usize = 16;

pub(super) fn muses(
    formula: &Formula,
    direction: Direction,
    meter: &mut Meter,
) -> Result<Family, Halt> {
    // Elimination needs a formula in which no clause has its head or the goal as a premise.
    let (formula, names) = &formula.settled(&[]).cone();
    with_stack_for(formula, || {
        meter.spend(4 * formula.size())?;
        let order = Order::new(formula, direction);
        let mut diagrams = Diagrams::new(meter);
        let muses = solve(formula, &order, &mut diagrams)?;
        diagrams.export(muses, |level| names[order.var(level).index()])
    })
}

fn solve(formula: &Formula, order: &Order, diagrams: &mut Diagrams) -> Result<Ref, Halt> {
    let mut elimination = Elimination::new(formula, order, diagrams);
    let mut fixpoint: Option<Fixpoint> = None;
    let (mut collect_at, mut fixpoint_at) = (FIRST_COLLECTION, FIRST_FIXPOINT_TURN);
    loop {
        if let Some(muses) = elimination.advance(diagrams)? {
            return Ok(muses);
        }
        if diagrams.steps() > fixpoint_at {
            let fixpoint = fixpoint.get_or_insert_with(|| Fixpoint::new(formula, order, diagrams));
            let steps = diagrams.steps() / EVEN_DENSITY.pow(2)
                * formula.density().min(4 * EVEN_DENSITY).pow(2);
            if let Some(muses) = fixpoint.advance(steps, diagrams)? {
                return Ok(muses);
            }
            fixpoint_at = 2 * diagrams.steps();
        }
        if diagrams.len() > collect_at {
            let others = fixpoint.as_mut().map_or(&mut [][..], |fixpoint| &mut fixpoint.supports);
            diagrams.collect_garbage([&mut elimination.supports, others])?;
            collect_at = collect_at.max(3 * diagrams.len());
        }
    }
}

/// The MCSes of a formula, from all its MUSes.
pub(super) fn mcses(formula: &Formula, muses: &Family, meter: &mut Meter) -> Result<Family, Halt> {
    with_stack_for(formula, || {
        let order = Order::new(formula, Direction::GoalFirst);
        let mut diagrams = Diagrams::new(meter);
        let copies = muses.fold(EMPTY, UNIT, |var, &with, &without| {
            let var = var.map_or(UNIT, |var| diagrams.single(&mut [order.level(var)]));
            let with = diagrams.product(var, with);
            diagrams.union(with, without)
        });
        let mcses = diagrams.hitting_sets(copies[muses.root as usize]);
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
