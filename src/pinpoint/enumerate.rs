//! Runs an engine on each independent part of a simplified formula, and expands what it finds.

use super::zdd::Direction;
use super::{Algorithm, Engine, FamilySink, auto, daa, hgmus, ocus, resolution, zdd};
use crate::budget::{Halt, Meter};
use crate::horn::{Family, Formula, Ltur, Side, Simplified, Var};

/// Work that goes into MCSes which are welcome but not asked for.
const MCS_ALLOWANCE: u64 = 100_000;

/// How badly the MCSes are wanted beside the MUSes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum McsDemand {
    IfCheap,
    Required,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Delivery {
    /// Whether each MUS is wanted as soon as it is known.
    pub is_eager: bool,
    /// Whether the sink may stop after a few. Parts are then not split, since that makes them wait.
    pub is_limited: bool,
    pub mcses: Option<McsDemand>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Finish {
    /// The engine that found the last MUS.
    pub engine: Engine,
    pub has_all_mcses: bool,
}

/// Gives `sink` every MUS once, and the MCSes as `delivery` asks.
pub(crate) fn all_muses(
    formula: &Formula,
    algorithm: Algorithm,
    delivery: Delivery,
    meter: &mut Meter,
    sink: FamilySink,
) -> Result<Finish, Halt> {
    enumerate(&algorithm.prepare(formula, &[], meter)?, algorithm, delivery, meter, sink)
}

/// Every MCS. That is the empty set alone if the goal does not follow, and none if it needs no selector.
#[allow(dead_code)]
pub(crate) fn all_mcses(formula: &Formula, meter: &mut Meter) -> Result<Family, Halt> {
    let mut mcses = Family::default();
    let delivery =
        Delivery { is_eager: false, is_limited: false, mcses: Some(McsDemand::Required) };
    all_muses(formula, Algorithm::default(), delivery, meter, &mut |side, family| {
        if side == Side::Mcses {
            mcses.unite(family);
        }
        Ok(())
    })?;
    Ok(mcses)
}

pub(super) fn enumerate(
    simplified: &Simplified,
    algorithm: Algorithm,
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
    let parts = if delivery.is_limited || algorithm.no_simplify {
        None
    } else {
        simplified.formula.parts()
    };
    let Some(mut parts) = parts else {
        return solve(&simplified.formula, algorithm, delivery, meter, &mut expand);
    };

    // The smaller parts are solved in silence, and the largest is then multiplied by them. If one of
    // them halts, what it has found goes out with one MUS of each part after it.
    parts.sort_by_key(|part| part.formula.size());
    let mut samples = Vec::new();
    for part in &parts {
        let mus = algorithm.extractor.within_one_proof(&mut Ltur::new(&part.formula), meter)?;
        samples.push(
            mus.map_or_else(Family::default, |mus| Family::of(&mus).renamed(&part.selectors)),
        );
    }
    let mut finish = Finish { engine: algorithm.engine, has_all_mcses: true };
    let mut solved = Family::of(&[]);
    for (position, part) in parts.iter().enumerate() {
        let is_eager = delivery.is_eager && position + 1 == parts.len();
        let mut own = Family::default();
        let outcome = solve(
            &part.formula,
            algorithm,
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
    algorithm: Algorithm,
    delivery: Delivery,
    meter: &mut Meter,
    sink: FamilySink,
) -> Result<Finish, Halt> {
    let meets_mcses = matches!(algorithm.engine, Engine::Hgmus | Engine::Daa);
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
    let mut engine = algorithm.engine;
    match engine {
        Engine::Hgmus => hgmus::enumerate(formula, algorithm.extractor, meter, &mut sets)?,
        Engine::Daa => daa::enumerate(formula, meter, &mut sets)?,
        Engine::Resolution => resolution::enumerate(formula, &costs(), meter, &mut sets)?,
        Engine::Ocus => ocus::Ocus::new(formula, &costs(), &[]).enumerate(meter, &mut sets)?,
        Engine::Zdd => families(Side::Muses, &zdd::muses(formula, Direction::GoalFirst, meter)?)?,
        Engine::Auto => {
            engine = auto::enumerate(
                formula,
                algorithm.extractor,
                delivery.is_eager,
                meter,
                &mut families,
            )?
        }
    }
    let mut has_all_mcses = meets_mcses;
    if must_dualise {
        let quota =
            if delivery.mcses == Some(McsDemand::Required) { u64::MAX } else { MCS_ALLOWANCE };
        if let Some(mcses) = meter.attempt(quota, |meter| zdd::mcses(formula, &muses, meter))? {
            sink(Side::Mcses, &mcses)?;
            has_all_mcses = true;
        }
    }
    Ok(Finish { engine, has_all_mcses })
}
