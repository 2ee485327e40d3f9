//! Runs an engine on each independent part of a simplified formula, and expands what it finds.

use super::search::{Kind, Problem, Search};
use super::{Algorithm, Engine, FamilySink, auto, schedule, zdd};
use crate::budget::{Halt, Meter};
use crate::horn::{Effort, Family, Formula, Ltur, Side};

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
    let simplified = algorithm.prepare(formula, &[], Effort::Thorough, meter)?;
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
        let mus = algorithm.extractor.within_one_proof(
            &mut Ltur::new(&part.formula),
            part.formula.all_selectors(),
            meter,
        )?;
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

/// Runs the engine on one part. If it meets no MCSes and they are wanted, they come from the MUSes.
fn solve(
    formula: &Formula,
    algorithm: Algorithm,
    delivery: Delivery,
    meter: &mut Meter,
    sink: FamilySink,
) -> Result<Finish, Halt> {
    let kind = Kind::of(algorithm.engine);
    let meets_mcses = kind.is_some_and(Kind::meets_mcses);
    let must_dualise = delivery.mcses.is_some() && !meets_mcses;
    let mut muses = Family::default();
    let mut families = |side, family: &Family| {
        if must_dualise {
            muses.unite(family);
        }
        sink(side, family)
    };
    let costs = &vec![1; formula.selectors];
    let problem = Problem { formula, extractor: algorithm.extractor, costs, conditions: &[] };
    let mut engine = algorithm.engine;
    if let Some(kind) = kind {
        let diagram = Search::new(kind, problem)
            .resume(meter, &mut |side, set| families(side, &Family::of(set)))?;
        diagram.iter().try_for_each(|all| families(Side::Muses, all))?;
    } else {
        engine = auto::enumerate(problem, delivery.is_eager, meter, &mut families)?;
    }
    let mut has_all_mcses = meets_mcses;
    if must_dualise {
        let quota = if delivery.mcses == Some(McsDemand::Required) {
            u64::MAX
        } else {
            schedule::MCS_ALLOWANCE
        };
        if let Some(mcses) = meter.attempt(quota, |meter| zdd::mcses(formula, &muses, meter))? {
            sink(Side::Mcses, &mcses)?;
            has_all_mcses = true;
        }
    }
    Ok(Finish { engine, has_all_mcses })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::any;

    use super::*;
    use crate::horn::naive::{self, Sets};

    #[test]
    fn every_way_gives_each_mus_and_mcs_once() {
        use Engine::*;
        naive::check(
            (naive::formula(), any::<[bool; 3]>()),
            |(formula, [no_simplify, is_eager, is_limited])| {
                let expected = [naive::muses(&formula), naive::mcses(&formula)];
                for engine in [Auto, Hgmus, Daa, Resolution, Zdd, Ocus] {
                    let algorithm = Algorithm { engine, no_simplify, ..Algorithm::default() };
                    let delivery =
                        Delivery { is_eager, is_limited, mcses: Some(McsDemand::Required) };
                    let mut found = [Sets::new(), Sets::new()];
                    let mut sink = |side, family: &Family| {
                        assert!(
                            naive::sets_of(family)
                                .into_iter()
                                .all(|set| found[side as usize].insert(set))
                        );
                        Ok(())
                    };
                    let finish = naive::unlimited(|meter| {
                        all_muses(&formula, algorithm, delivery, meter, &mut sink)
                    });
                    assert!(finish.has_all_mcses);
                    assert_eq!(found, expected, "{engine:?}");
                }
            },
        );
    }

    #[test]
    fn what_comes_before_a_halt_is_right() {
        naive::check(
            (naive::formula(), 0..1500u64, any::<bool>()),
            |(formula, quota, is_eager)| {
                let muses = naive::muses(&formula);
                let algorithm = Algorithm { engine: Engine::Resolution, ..Algorithm::default() };
                let delivery = Delivery { is_eager, is_limited: false, mcses: None };
                let mut sink = |_, family: &Family| {
                    assert!(naive::sets_of(family).is_subset(&muses));
                    Ok(())
                };
                naive::unlimited(|meter| {
                    meter.attempt(quota, |meter| {
                        all_muses(&formula, algorithm, delivery, meter, &mut sink)
                    })
                });
            },
        );
    }
}
