//! All MUSes at once, as a zero-suppressed decision diagram that need not be listed to be counted.

mod algebra;
mod diagram;
mod eliminate;
mod order;

pub(super) use order::Direction;

use crate::budget::{Halt, Meter, Stop};
use crate::collections::joined;
use crate::horn::{Family, Formula};
use diagram::{Diagrams, EMPTY, UNIT};
use order::Order;

/// Operations recurse once for each level, and nest a few deep.
const STACK_PER_LEVEL: usize = 1 << 10;
/// What any thread can be expected to have to spare.
const SPARE_STACK: usize = 1 << 19;

pub(super) fn muses(
    formula: &Formula,
    direction: Direction,
    meter: &mut Meter,
) -> Result<Family, Halt> {
    with_stack_for(formula, || {
        meter.spend(4 * formula.size())?;
        let order = Order::new(formula, direction);
        let mut diagrams = Diagrams::new(meter);
        let muses = eliminate::muses(formula, &order, &mut diagrams)?;
        diagrams.export(muses, |level| order.var(level))
    })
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
