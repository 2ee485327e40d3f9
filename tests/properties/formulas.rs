//! MUSes, MCSes and diagnoses of random group Horn formulas.

use std::ops::ControlFlow;

use elpin::{Budget, Engine, Found, GroupFormula, MusOptions, MusSummary, Stop};
use fastrand::Rng;
use proptest::{prop_assert, prop_assert_eq};

use crate::METHODS;
use crate::brute_force::{Subset, Table, members, sorted, subset};
use crate::runner::{Shrink, Tally, run, without_one};

/// Group 0 is hard. Atom 0 as a head is "false".
#[derive(Clone)]
struct Clause {
    group: usize,
    body: Vec<usize>,
    head: usize,
}

const ATOMS: usize = 24;

fn random_clauses(random: &mut Rng, groups: usize) -> Vec<Clause> {
    // In one case of four the formula falls into two halves, which the goal needs both of.
    let halves = if random.u8(..4) == 0 { 2 } else { 1 };
    let atoms = random.usize(3..=9);
    let mut clauses = vec![Clause {
        group: 0,
        body: (0..halves).map(|half| (half + 1) * atoms).collect(),
        head: 0,
    }];
    for number in 0..groups + random.usize(..2 * groups) {
        let group = if number < groups { number + 1 } else { random.usize(..=groups) };
        let offset = group % halves * atoms;
        let head = random.usize(1..=atoms);
        // Premises are mostly earlier atoms, so that the goal is mostly derived; the others make cycles.
        let premise = |random: &mut Rng| {
            offset
                + if random.u8(..5) == 0 {
                    random.usize(1..=atoms)
                } else {
                    random.usize(1..head.max(2))
                }
        };
        let premises = if head == 1 {
            0
        } else {
            [0, 1, 1, 1, 1, 1, 2, 2, 3][random.usize(usize::from(group == 0)..9)]
        };
        let body = (0..premises).map(|_| premise(random)).collect();
        clauses.push(Clause {
            group,
            body,
            head: if halves == 1 && random.u8(..25) == 0 { 0 } else { offset + head },
        });
    }
    clauses
}

fn derived(clauses: &[Clause], groups: Subset, facts: &[usize]) -> [bool; ATOMS] {
    let mut holds = [false; ATOMS];
    facts.iter().for_each(|&fact| holds[fact] = true);
    let is_on = |clause: &&Clause| clause.group == 0 || groups >> (clause.group - 1) & 1 == 1;
    while let Some(clause) = clauses
        .iter()
        .filter(is_on)
        .find(|it| !holds[it.head] && it.body.iter().all(|&atom| holds[atom]))
    {
        holds[clause.head] = true;
    }
    holds
}

fn gcnf(clauses: &[Clause], groups: usize) -> String {
    let line = |clause: &Clause| {
        let body: String = clause.body.iter().map(|atom| format!("-{atom} ")).collect();
        format!(
            "{{{}}} {body}{}0\n",
            clause.group,
            if clause.head == 0 { String::new() } else { format!("{} ", clause.head) }
        )
    };
    format!(
        "p gcnf {ATOMS} {} {groups}\n{}",
        clauses.len(),
        clauses.iter().map(line).collect::<String>()
    )
}

fn enumerate(text: &str, options: &MusOptions) -> (Vec<Subset>, Vec<Subset>, MusSummary) {
    let (mut muses, mut mcses) = (Vec::new(), Vec::new());
    let summary =
        text.parse::<GroupFormula>().unwrap().enumerate(options, &Budget::default(), |found| {
            let bits = |groups: &[u32]| subset(groups.iter().map(|&group| group as usize - 1));
            match found {
                Found::Mus(groups) => muses.push(bits(groups)),
                Found::Mcs(groups) => mcses.push(bits(groups)),
                _ => unreachable!(),
            }
            ControlFlow::Continue(())
        });
    (muses, mcses, summary)
}

fn listing() -> MusOptions {
    let mut options = MusOptions::default();
    (options.list_muses, options.list_mcses) = (true, true);
    options
}

/// Each observation gives one atom and denies another.
#[derive(Clone)]
struct System {
    groups: usize,
    clauses: Vec<Clause>,
    observations: Vec<[usize; 2]>,
}

impl System {
    fn new(seed: u64, most_groups: usize, has_observations: bool) -> System {
        let mut random = Rng::with_seed(seed);
        let groups = random.usize(6..=most_groups);
        let clauses = random_clauses(&mut random, groups);
        let count = if has_observations { random.usize(1..=4) } else { 0 };
        let observations = (0..count).map(|_| [random.usize(1..=4), random.usize(4..=9)]).collect();
        System { groups, clauses, observations }
    }
}

impl Shrink for System {
    fn simpler(&self) -> Vec<System> {
        let clauses = without_one(&self.clauses).map(|clauses| System { clauses, ..self.clone() });
        let fewer = without_one(&self.observations).filter(|it| !it.is_empty());
        clauses.chain(fewer.map(|observations| System { observations, ..self.clone() })).collect()
    }
}

impl std::fmt::Debug for System {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&gcnf(&self.clauses, self.groups))?;
        self.observations
            .iter()
            .try_for_each(|[given, denied]| writeln!(out, "o {given} -{denied} 0"))
    }
}

#[test]
fn every_engine_finds_exactly_the_muses_and_mcses() {
    let tally = Tally::default();
    let property = |system: System| {
        let table = Table::new(system.groups, |set| derived(&system.clauses, set, &[])[0]);
        let (expected, text) =
            ((table.minimal_sets(), table.minimal_removals()), format!("{system:?}"));
        tally.add("10 MUSes", expected.0.len() >= 10);
        tally.add("40 MUSes", expected.0.len() >= 40);
        for (engine, extractor) in METHODS {
            let mut options = listing();
            (options.engine, options.extractor) = (engine, extractor);
            let (muses, mcses, summary) = enumerate(&text, &options);
            prop_assert_eq!(
                (&(sorted(muses), sorted(mcses)), summary.stopped),
                (&expected, None),
                "{:?}",
                engine
            );

            (options.list_muses, options.list_mcses) = (false, false);
            let summary = enumerate(&text, &options).2;
            prop_assert_eq!(
                (summary.muses, summary.mcses),
                (expected.0.len().into(), Some(expected.1.len().into())),
                "{:?}",
                engine
            );

            (options.list_muses, options.max_muses) = (true, Some(2));
            let (muses, _, summary) = enumerate(&text, &options);
            prop_assert_eq!(muses.len(), expected.0.len().min(2));
            prop_assert!(muses.iter().all(|mus| expected.0.contains(mus)));
            prop_assert_eq!(summary.stopped, (expected.0.len() >= 2).then_some(Stop::Limit));
        }
        Ok(())
    };
    run("formulas", 800, |seed| System::new(seed, 14, false), property)
        .unwrap_or_else(|it| panic!("{it}"));
    tally.expect(&[("10 MUSes", 40), ("40 MUSes", 1)]);
}

#[test]
fn diagnoses_are_those_of_all_observations_together() {
    let tally = Tally::default();
    let property = |system: System| {
        let System { groups, clauses, observations } = &system;
        let fails = |set, &[given, denied]: &[usize; 2]| {
            let holds = derived(clauses, set, &[given]);
            holds[0] || holds[denied]
        };
        let table = Table::new(*groups, |set| observations.iter().any(|it| fails(set, it)));
        tally.add("6 diagnoses", table.minimal_removals().len() >= 6);
        for smallest_first in [false, true] {
            let mut options = listing();
            options.smallest_first = smallest_first;
            let (conflicts, diagnoses, _) = enumerate(&format!("{system:?}"), &options);
            prop_assert!(diagnoses.iter().map(|it| it.count_ones()).is_sorted() || !smallest_first);
            prop_assert_eq!(sorted(diagnoses), table.minimal_removals());
            let is_conflict = |&set: &Subset| {
                let needs_each = |it| members(set).all(|group| !fails(set & !(1 << group), it));
                observations.iter().any(|it| fails(set, it) && needs_each(it))
            };
            prop_assert!(conflicts.iter().all(is_conflict));
        }
        Ok(())
    };
    run("diagnoses", 1000, |seed| System::new(seed, 12, true), property)
        .unwrap_or_else(|it| panic!("{it}"));
    tally.expect(&[("6 diagnoses", 5)]);
}

/// A ladder with n rungs has 2^n paths, and no reduction in series or in parallel applies to it.
#[test]
fn counts_are_exact_beyond_any_machine_word() {
    let rungs = 150;
    let (mut lines, mut group) = (vec!["{0} 1 0".to_owned()], 0);
    let mut edge = |from: usize, to: usize| {
        group += 1;
        lines.push(format!("{{{group}}} -{from} {to} 0"));
    };
    for level in 0..rungs {
        let (left, right) = (2 * level + 1, 2 * level + 2);
        [(left, right), (right, left), (left, left + 2), (right, right + 2)]
            .into_iter()
            .for_each(|(from, to)| edge(from, to));
    }
    lines.extend([1, 2].map(|side| format!("{{0}} -{} 0", 2 * rungs + side)));
    let text = format!("p gcnf {} {} {group}\n{}", 2 * rungs + 2, lines.len(), lines.join("\n"));
    for engine in [Engine::Zdd, Engine::Auto] {
        let mut options = MusOptions::default();
        options.engine = engine;
        assert_eq!(
            enumerate(&text, &options).2.muses.to_string(),
            "1427247692705959881058285969449495136382746624"
        );
    }
}
