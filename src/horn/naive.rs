//! Slow and plain twins of the algorithms, and small random inputs to compare the two on.

use std::collections::BTreeSet;

use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::{Family, Formula, Var};
use crate::budget::{Budget, Halt, Meter};

/// Each is sorted.
pub(crate) type Sets = BTreeSet<Vec<Var>>;

/// The most selectors of a random input. The twins try every subset of them.
pub(crate) const UNIVERSE: usize = 8;

/// Tries the same cases on every run, and shrinks one that fails. `PROPTEST_CASES` asks for more.
pub(crate) fn check<S: Strategy>(inputs: S, test: impl Fn(S::Value)) {
    let config = Config { failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&inputs, |input| {
        test(input);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

pub(crate) fn unlimited<T>(work: impl FnOnce(&mut Meter) -> Result<T, Halt>) -> T {
    work(&mut Budget::default().timeout(None).start()).unwrap()
}

/// Most premises are later conclusions, so that proofs are deep. The others make cycles, through the
/// goal too; and some conclusions have no clause, or no use.
pub(crate) fn formula() -> impl Strategy<Value = Formula> {
    let selectors = prop_oneof![1 => 0..UNIVERSE, 4 => Just(UNIVERSE)];
    let selector_premises = prop_oneof![8 => vec(0..UNIVERSE, 1), 3 => vec(0..UNIVERSE, 0..3)];
    let step = prop_oneof![3 => 1..4isize, 1 => -3..1isize];
    let clauses = prop_oneof![1 => 0..2usize, 9 => 1..4usize].prop_flat_map(move |count| {
        vec(
            (
                selector_premises.clone(),
                prop_oneof![3 => vec(step.clone(), 1), 2 => vec(step.clone(), 0..3)],
            ),
            count,
        )
    });
    (selectors, vec(clauses, 1..10)).prop_map(|(selectors, conclusions)| {
        let mut formula =
            Formula::new(selectors, selectors + conclusions.len(), Var::at(selectors));
        for (head, clauses) in (selectors..).zip(conclusions) {
            for (own, steps) in clauses {
                let premises = steps.into_iter().map(|step| head.saturating_add_signed(step));
                let own = own.into_iter().filter(|&it| it < selectors);
                let body: BTreeSet<usize> =
                    premises.filter(|&it| it < formula.vars).chain(own).collect();
                formula.add(Var::at(head), body.into_iter().map(Var::at));
            }
        }
        formula
    })
}

/// One for each selector of the universe.
pub(crate) fn costs() -> impl Strategy<Value = Vec<u64>> {
    vec(1..6u64, UNIVERSE)
}

pub(crate) fn set() -> impl Strategy<Value = Vec<Var>> + Clone {
    let members = |sizes| btree_set((0..UNIVERSE).prop_map(Var::at), sizes);
    prop_oneof![1 => members(0..2), 20 => members(2..5)].prop_map(Vec::from_iter)
}

pub(crate) fn antichain() -> impl Strategy<Value = Sets> {
    btree_set(set(), 0..10).prop_map(minimised)
}

pub(crate) fn sorted(set: &[Var]) -> Vec<Var> {
    let mut set = set.to_vec();
    set.sort_unstable();
    set
}

pub(crate) fn cost(set: &[Var], costs: &[u64]) -> u64 {
    set.iter().map(|selector| costs[selector.index()]).sum()
}

pub(crate) fn is_subset(small: &[Var], large: &[Var]) -> bool {
    small.iter().all(|it| large.contains(it))
}

/// Panics if a set is in the family twice.
pub(crate) fn sets_of(family: &Family) -> Sets {
    let mut sets = Sets::new();
    let listed = family.for_each(|set| sets.insert(sorted(set)).then_some(()).ok_or(set.to_vec()));
    listed.map(|()| sets).expect("each set comes once")
}

pub(crate) fn minimised(sets: Sets) -> Sets {
    let is_minimal =
        |set: &&Vec<Var>| !sets.iter().any(|other| other != *set && is_subset(other, set));
    sets.iter().filter(is_minimal).cloned().collect()
}

/// Each comes after all its own subsets.
pub(crate) fn subsets(universe: &[Var]) -> impl Iterator<Item = Vec<Var>> {
    (0..1usize << universe.len()).map(|bits| {
        (0..universe.len()).filter(|at| bits >> at & 1 == 1).map(|at| universe[at]).collect()
    })
}

/// The minimal subsets of a sorted universe that pass a test.
pub(crate) fn minimal(universe: &[Var], passes: impl Fn(&[Var]) -> bool) -> Sets {
    let mut found = Sets::new();
    for set in subsets(universe) {
        if !found.iter().any(|smaller| is_subset(smaller, &set)) && passes(&set) {
            found.insert(set);
        }
    }
    found
}

pub(crate) fn universe() -> Vec<Var> {
    (0..UNIVERSE).map(Var::at).collect()
}

pub(crate) fn hitting_sets(family: &Sets) -> Sets {
    minimal(&universe(), |set| family.iter().all(|other| other.iter().any(|it| set.contains(it))))
}

/// By variable, whether it follows from `given`.
pub(crate) fn closure(formula: &Formula, given: &[Var]) -> Vec<bool> {
    let mut holds = vec![false; formula.vars];
    given.iter().for_each(|var| holds[var.index()] = true);
    while let Some((head, _)) = formula
        .clauses()
        .find(|(head, body)| !holds[head.index()] && body.iter().all(|it| holds[it.index()]))
    {
        holds[head.index()] = true;
    }
    holds
}

pub(crate) fn derives(formula: &Formula, given: &[Var]) -> bool {
    closure(formula, given)[formula.goal.index()]
}

pub(crate) fn muses(formula: &Formula) -> Sets {
    minimal(&Vec::from_iter(formula.all_selectors()), |set| derives(formula, set))
}

pub(crate) fn mcses(formula: &Formula) -> Sets {
    let all: Vec<Var> = formula.all_selectors().collect();
    minimal(&all, |set| {
        !derives(formula, &Vec::from_iter(all.iter().copied().filter(|it| !set.contains(it))))
    })
}

pub(crate) fn renamed(sets: &Sets, names: &[Var]) -> Sets {
    sets.iter().map(|set| sorted(&Vec::from_iter(set.iter().map(|it| names[it.index()])))).collect()
}

/// The paths from corner to corner of a square grid. Each edge is a selector, and leads right or down,
/// or also back.
pub(crate) fn grid(side: usize, leads_back: bool) -> Formula {
    let edges = 2 * side * (side - 1);
    let point = |row, column| Var::at(edges + row * side + column);
    let mut formula = Formula::new(edges, edges + side * side, point(side - 1, side - 1));
    formula.add(point(0, 0), []);
    let steps = (0..side).flat_map(|line| (1..side).map(move |step| (line, step)));
    let ends = steps.flat_map(|(line, step)| {
        [(point(line, step - 1), point(line, step)), (point(step - 1, line), point(step, line))]
    });
    for (edge, (from, to)) in formula.all_selectors().zip(ends) {
        formula.add(to, [edge, from]);
        if leads_back {
            formula.add(from, [edge, to]);
        }
    }
    formula
}

/// Reads clauses such as `G:aX X:b`. Small letters are selectors and capitals conclusions; the first
/// head is the goal.
pub(crate) fn parsed(text: &str) -> Formula {
    let mut letters: Vec<char> = text.chars().filter(char::is_ascii_alphabetic).collect();
    letters.sort_by_key(|letter| (letter.is_uppercase(), *letter));
    letters.dedup();
    let vars = |word: &str| {
        Vec::from_iter(
            word.chars()
                .filter_map(|it| letters.iter().position(|&letter| letter == it))
                .map(Var::at),
        )
    };
    let selectors = letters.iter().filter(|letter| letter.is_lowercase()).count();
    let mut formula = Formula::new(selectors, letters.len(), vars(text)[0]);
    text.split(' ')
        .map(vars)
        .for_each(|clause| formula.add(clause[0], clause[1..].iter().copied()));
    formula
}

#[test]
fn random_formulas_are_neither_all_trivial_nor_all_rich() {
    let counts = std::cell::RefCell::new(Vec::new());
    check(formula(), |formula| counts.borrow_mut().push(muses(&formula).len()));
    let counts = counts.into_inner();
    assert!(counts.contains(&0));
    assert!(counts.iter().filter(|&&count| count >= 3).count() * 8 >= counts.len(), "{counts:?}");
}
