//! Runs an engine on each independent part of a simplified formula, and expands what it finds.

use super::zdd::Direction;
use super::{Engine, Method, auto, daa, hgmus, ocus, resolution, zdd};
use crate::budget::{Halt, Meter};
use crate::horn::{Family, Formula, Ltur, Side, Simplified, Var};

/// Work that goes into MCSes which are welcome but not asked for.
const MCS_ALLOWANCE: u64 = 100_000;

/// Takes families that share no set with one another.
pub(crate) type FamilySink<'s> = &'s mut dyn FnMut(Side, &Family) -> Result<(), Halt>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Delivery {
    /// Whether each MUS is wanted as soon as it is known.
    pub is_eager: bool,
    /// Whether the sink may stop after a few. Parts are then not split, since that makes them wait.
    pub is_limited: bool,
    /// `Some(true)` asks for the MCSes; `Some(false)` takes them if they come cheaply.
    pub mcses: Option<bool>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Finish {
    /// The engine that found the last MUS.
    pub engine: Engine,
    pub has_all_mcses: bool,
}

/// Gives `sink` every MUS of the original formula once.
pub(crate) fn enumerate(
    simplified: &Simplified,
    method: Method,
    delivery: Delivery,
    meter: &mut Meter,
    sink: FamilySink,
) -> Result<Finish, Halt> {
    if delivery.mcses.is_some() {
        sink(Side::Mcses, &simplified.evident_mcses())?;
    }
    let mut expand = |side, family: &Family| match side {
        Side::Mcses if delivery.mcses.is_none() => Ok(()),
        _ => sink(side, &simplified.expand(family, side)),
    };
    let parts = if delivery.is_limited { None } else { simplified.formula.parts() };
    let Some(mut parts) = parts else {
        return solve(&simplified.formula, method, delivery, meter, &mut expand);
    };

    // The smaller parts are solved in silence, and the largest is then multiplied by them. If one of
    // them halts, what it has found goes out with one MUS of each part after it.
    parts.sort_by_key(|part| part.formula.size());
    let mut samples = Vec::new();
    for part in &parts {
        let mus = method.extractor.within_one_proof(&mut Ltur::new(&part.formula), meter)?;
        samples.push(
            mus.map_or_else(Family::default, |mus| Family::of(&mus).renamed(&part.selectors)),
        );
    }
    let mut finish = Finish { engine: method.engine, has_all_mcses: true };
    let mut solved = Family::of(&[]);
    for (position, part) in parts.iter().enumerate() {
        let is_eager = delivery.is_eager && position + 1 == parts.len();
        let mut own = Family::default();
        let outcome = solve(
            &part.formula,
            method,
            Delivery { is_eager, ..delivery },
            meter,
            &mut |side, family| {
                let mut family = family.clone().renamed(&part.selectors);
                match side {
                    Side::Muses if is_eager => family.multiply(&solved),
                    Side::Muses => {
                        own.unite(&family);
                        return Ok(());
                    }
                    Side::Mcses => {}
                }
                expand(side, &family)
            },
        );
        solved.multiply(&own);
        if !is_eager && (outcome.is_err() || position + 1 == parts.len()) {
            samples[position + 1..].iter().for_each(|sample| solved.multiply(sample));
            expand(Side::Muses, &solved)?;
        }
        let outcome = outcome?;
        finish = Finish { has_all_mcses: finish.has_all_mcses && outcome.has_all_mcses, ..outcome };
    }
    Ok(finish)
}

fn solve(
    formula: &Formula,
    method: Method,
    delivery: Delivery,
    meter: &mut Meter,
    sink: FamilySink,
) -> Result<Finish, Halt> {
    let meets_mcses = matches!(method.engine, Engine::Hgmus | Engine::Daa);
    let must_dualise = delivery.mcses.is_some() && !meets_mcses;
    let mut muses = Family::default();
    let mut families = |side, family: &Family| {
        if must_dualise {
            muses.unite(family);
        }
        sink(side, family)
    };
    let mut sets = |side, set: &[Var]| families(side, &Family::of(set));
    let costs = || vec![1; formula.selectors];
    let mut engine = method.engine;
    match engine {
        Engine::Hgmus => hgmus::enumerate(formula, method.extractor, meter, &mut sets)?,
        Engine::Daa => daa::enumerate(formula, meter, &mut sets)?,
        Engine::Resolution => resolution::enumerate(formula, &costs(), meter, &mut sets)?,
        Engine::Ocus => ocus::Ocus::new(formula, &costs(), &[]).enumerate(meter, &mut sets)?,
        Engine::Zdd => families(Side::Muses, &zdd::muses(formula, Direction::GoalFirst, meter)?)?,
        Engine::Auto => {
            engine =
                auto::enumerate(formula, method.extractor, delivery.is_eager, meter, &mut families)?
        }
    }
    let mut has_all_mcses = meets_mcses;
    if must_dualise {
        let quota = if delivery.mcses == Some(true) { u64::MAX } else { MCS_ALLOWANCE };
        if let Some(mcses) = meter.attempt(quota, |meter| zdd::mcses(formula, &muses, meter))? {
            sink(Side::Mcses, &mcses)?;
            has_all_mcses = true;
        }
    }
    Ok(Finish { engine, has_all_mcses })
}
