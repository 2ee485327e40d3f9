//! Any engine as a search that can be interrupted and resumed, which is all that a scheduler sees.

use super::daa::Daa;
use super::hgmus::Hgmus;
use super::ocus::Ocus;
use super::resolution::Resolution;
use super::zdd::{Direction, Zdd};
use super::{Engine, Extractor, SetSink};
use crate::budget::{Halt, Meter};
use crate::horn::{Family, Formula, Var};

/// What the engines work on.
#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub formula: &'a Formula,
    pub extractor: Extractor,
    /// By selector, and positive. Resolution and OCUS find MUSes by rising cost.
    pub costs: &'a [u64],
    /// OCUS finds only MUSes with exactly one selector of each. The other engines find all.
    pub conditions: &'a [Vec<Var>],
}

/// An engine, with its settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Hgmus,
    Daa,
    Resolution,
    Ocus,
    Zdd(Direction),
}

impl Kind {
    /// `None` if the choice is left to a scheduler.
    pub fn of(engine: Engine) -> Option<Self> {
        match engine {
            Engine::Auto => None,
            Engine::Hgmus => Some(Kind::Hgmus),
            Engine::Daa => Some(Kind::Daa),
            Engine::Resolution => Some(Kind::Resolution),
            Engine::Ocus => Some(Kind::Ocus),
            Engine::Zdd => Some(Kind::Zdd(Direction::GoalFirst)),
        }
    }

    pub fn engine(self) -> Engine {
        match self {
            Kind::Hgmus => Engine::Hgmus,
            Kind::Daa => Engine::Daa,
            Kind::Resolution => Engine::Resolution,
            Kind::Ocus => Engine::Ocus,
            Kind::Zdd(_) => Engine::Zdd,
        }
    }

    /// Whether it finds every MCS on its way, and the MUSes in no order of cost.
    pub fn meets_mcses(self) -> bool {
        matches!(self, Kind::Hgmus | Kind::Daa)
    }
}

enum State<'a> {
    Hgmus(Hgmus<'a>),
    Daa(Daa<'a>),
    Resolution(Resolution<'a>),
    Ocus(Ocus<'a>),
    Zdd(Box<Zdd<'a>>),
}

pub(super) struct Search<'a> {
    pub kind: Kind,
    problem: Problem<'a>,
    /// Made at the first turn, which most searches of a schedule never get.
    state: Option<State<'a>>,
}

impl<'a> Search<'a> {
    pub fn new(kind: Kind, problem: Problem<'a>) -> Self {
        Self { kind, problem, state: None }
    }

    fn state(&mut self) -> &mut State<'a> {
        let Problem { formula, extractor, costs, conditions } = self.problem;
        self.state.get_or_insert_with(|| match self.kind {
            Kind::Hgmus => State::Hgmus(Hgmus::new(formula, extractor)),
            Kind::Daa => State::Daa(Daa::new(formula)),
            Kind::Resolution => State::Resolution(Resolution::new(formula, costs)),
            Kind::Ocus => State::Ocus(Ocus::new(formula, costs, conditions)),
            Kind::Zdd(direction) => State::Zdd(Box::new(Zdd::new(formula, direction))),
        })
    }

    /// Runs to the end. A diagram returns all MUSes at once; the other engines give each set to
    /// `found`. After [`Halt::Yield`], and no other halt, it can be called again and repeats no set.
    pub fn resume(&mut self, meter: &mut Meter, found: SetSink) -> Result<Option<Family>, Halt> {
        match self.state() {
            State::Hgmus(hgmus) => hgmus.enumerate(meter, found)?,
            State::Daa(daa) => daa.enumerate(meter, found)?,
            State::Resolution(resolution) => resolution.enumerate(meter, found)?,
            State::Ocus(ocus) => ocus.enumerate(meter, found)?,
            State::Zdd(zdd) => return zdd.muses(meter).map(Some),
        }
        Ok(None)
    }

    /// Tells of a MUS from another search. HgMUS is then spared finding it; the others cannot use it.
    pub fn learn(&mut self, mus: &[Var]) {
        if self.kind == Kind::Hgmus
            && let State::Hgmus(hgmus) = self.state()
        {
            hgmus.learn(mus);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::Side;
    use crate::horn::naive::{self, Sets};

    /// Gives the search turns that grow from `first_turn`, and compares all that it finds.
    fn agrees_with_brute_force(kind: Kind, extractor: Extractor, first_turn: u64) {
        naive::check((naive::formula(), naive::costs()), |(formula, costs)| {
            let costs = &costs[..formula.selectors];
            let mut search =
                Search::new(kind, Problem { formula: &formula, extractor, costs, conditions: &[] });
            let (mut found, mut last_cost) = ([Sets::new(), Sets::new()], 0);
            let mut take = |side, set: &[Var]| {
                assert!(found[side as usize].insert(naive::sorted(set)), "{set:?} came twice");
                let cost = naive::cost(set, costs);
                assert!(kind.meets_mcses() || std::mem::replace(&mut last_cost, cost) <= cost);
                Ok(())
            };
            let turn = |quota| {
                naive::unlimited(|meter| {
                    meter.attempt(quota, |meter| search.resume(meter, &mut take))
                })
            };
            let diagram = (first_turn..).find_map(turn).unwrap();
            let [muses, mcses] = found;
            assert_eq!(diagram.map_or(muses, |it| naive::sets_of(&it)), naive::muses(&formula));
            assert!(!kind.meets_mcses() || mcses == naive::mcses(&formula), "{:?}", Side::Mcses);
        });
    }

    const KINDS: [Kind; 6] = [
        Kind::Hgmus,
        Kind::Daa,
        Kind::Resolution,
        Kind::Ocus,
        Kind::Zdd(Direction::GoalFirst),
        Kind::Zdd(Direction::GoalLast),
    ];

    #[test]
    fn each_engine_finds_every_set_once_and_in_its_order() {
        KINDS
            .into_iter()
            .for_each(|kind| agrees_with_brute_force(kind, Extractor::Insertion, 1 << 40));
        agrees_with_brute_force(Kind::Hgmus, Extractor::ProofTree, 1 << 40);
    }

    #[test]
    fn each_engine_resumes_wherever_it_is_interrupted() {
        KINDS.into_iter().for_each(|kind| agrees_with_brute_force(kind, Extractor::Insertion, 1));
    }
}
