//! Small random ontologies over few names, in which an entailment with several MinAs is planted.

use fastrand::Rng;

use super::families::{COMMON, Family, Rule};
use super::restrictions;
use crate::oracle::{Oracle, Problem, Tree, Verdict};

/// The axioms drawn for one query. With fewer it rarely follows, and with more it follows trivially.
const POOL: usize = 18;
/// The proofs sought in one pool.
const PROOFS: usize = 6;
/// The pools tried before a case goes without a planted entailment.
const POOLS: usize = 20;

pub struct Generator {
    random: Rng,
    family: Family,
    /// Each with whether it is what the family is about.
    rules: Vec<(Rule, bool)>,
    classes: usize,
    properties: usize,
    /// `$s` and `$k` of the axiom under way.
    fixed: (usize, usize),
    is_typical: bool,
}

impl Generator {
    pub fn new(family: Family, seed: u64) -> Generator {
        let (mut random, mut sets) = (Rng::with_seed(seed), family.rules.to_vec());
        if family.is_mixture() {
            random.shuffle(&mut sets);
            sets.truncate(random.usize(2..=4));
        }
        let own = sets.concat().into_iter().map(|(symbol, weight, pattern)| match symbol {
            'x' | 'e' => ((symbol.to_ascii_uppercase(), weight, pattern), false),
            _ => ((symbol, weight, pattern), true),
        });
        Generator {
            rules: own.chain(COMMON.iter().map(|&rule| (rule, false))).collect(),
            classes: random.usize(3..=5),
            properties: random.usize(1..=5).div_ceil(2).max(random.usize(1..=2)),
            random,
            family,
            fixed: (0, 0),
            is_typical: false,
        }
    }

    fn expand(&mut self, symbol: char, depth: u32) -> String {
        let random = &mut self.random;
        let rules = self.rules.iter().filter(|(rule, _)| rule.0 == symbol);
        let total: u32 = rules.clone().map(|(rule, _)| rule.1).sum();
        match symbol {
            'A' => return format!(":C{}", random.usize(..self.classes)),
            'p' => return format!(":r{}", random.usize(..self.properties)),
            's' => return format!(":r{}", self.fixed.0),
            'k' => return self.fixed.1.to_string(),
            'i' => return format!(":i{}", random.usize(..3)),
            'd' => return format!(":d{}", random.usize(..3) / 2),
            'n' => return random.choice([0, 1, 1, 1, 2, 2, 2, 3]).unwrap().to_string(),
            'r' if total == 0 || random.u8(..10) < 7 => return self.expand('p', depth),
            'D' if depth > 3 => return "xsd:integer".to_owned(),
            // Names get likelier with depth.
            'E' if random.u32(..10) < [0, 2, 7, 10][depth.min(3) as usize] => {
                let is_thing = random.u8(..15) == 0;
                return if is_thing { "owl:Thing".to_owned() } else { self.expand('A', depth) };
            }
            _ => {}
        }
        let mut lot = random.u32(..total);
        let is_drawn =
            |(rule, _): &&(Rule, bool)| lot.checked_sub(rule.1).map(|it| lot = it).is_none();
        let &((_, _, pattern), is_typical) = { rules }.find(is_drawn).unwrap();
        self.is_typical |= is_typical;
        let mut pieces = pattern.split('$');
        let start = pieces.next().unwrap().to_owned();
        pieces.fold(start, |text, piece| {
            text + &self.expand(piece.chars().next().unwrap(), depth + 1) + &piece[1..]
        })
    }

    /// An axiom or a query that may join `others`, and whether it is typical of the family.
    fn draw(&mut self, symbol: char, others: &[&Tree]) -> (Tree, bool) {
        loop {
            self.fixed = (self.random.usize(..self.properties), self.random.usize(..3));
            self.is_typical = false;
            let tree = Tree::parse(&self.expand(symbol, 0));
            if !repeats_an_operand(&tree)
                && !others.contains(&&tree)
                && (!self.family.is_dl() || restrictions::are_kept(&[others, &[&tree]].concat()))
            {
                return (tree, self.is_typical);
            }
        }
    }

    /// Another query about an ontology.
    pub fn query(&mut self, axioms: &[Tree]) -> Tree {
        self.draw('Q', &axioms.iter().collect::<Vec<_>>()).0
    }

    /// A query and axioms as they come, each axiom with whether it is typical.
    pub fn pool(&mut self, size: usize) -> (Tree, Vec<Tree>, Vec<bool>) {
        let (query, mut axioms, mut typical) = (self.query(&[]), Vec::new(), Vec::new());
        for _ in 0..size {
            let (axiom, is_typical) =
                self.draw('X', &axioms.iter().chain([&query]).collect::<Vec<_>>());
            axioms.push(axiom);
            typical.push(is_typical);
        }
        (query, axioms, typical)
    }

    /// A query and `size` axioms: those of its proofs in a larger pool, and others of that pool.
    pub fn planted(&mut self, size: usize) -> (Tree, Vec<Tree>) {
        for attempt in 1.. {
            let (query, axioms, typical) = self.pool(POOL.max(size));
            let (mut kept, rest) = self.proofs(&query, &axioms, &typical, size);
            if !kept.is_empty() || attempt == POOLS {
                kept.extend(rest);
                kept.truncate(size);
                self.random.shuffle(&mut kept);
                return (query, kept.into_iter().map(|it| axioms[it].clone()).collect());
            }
        }
        unreachable!()
    }

    /// The axioms of proofs that are worth having, and those that spoil none.
    ///
    /// Such a proof has several axioms, a typical one among them, and they mostly have a model. After
    /// each proof one of its axioms is set aside, so that the next is another.
    fn proofs(
        &mut self,
        query: &Tree,
        axioms: &[Tree],
        typical: &[bool],
        size: usize,
    ) -> (Vec<usize>, Vec<usize>) {
        let (problem, absurd) = (Problem::new(axioms, query), Tree::parse(super::INCONSISTENCY));
        let allows_no_model = *query == absurd || self.random.u8(..20) == 0;
        let (mut kept, mut rest) = (Vec::new(), Vec::from_iter(0..axioms.len()));
        for _ in 0..PROOFS {
            let Verdict::Entailed(proof) = Oracle::new(&problem).glance(&rest) else { break };
            let Some(&aside) = self.random.choice(&proof) else { break };
            let has_no_model = || {
                let used: Vec<Tree> = proof.iter().map(|&it| axioms[it].clone()).collect();
                let all = Vec::from_iter(0..used.len());
                Oracle::new(&Problem::new(&used, &absurd)).glance(&all).answer() == Some(true)
            };
            let new: Vec<usize> = proof.iter().copied().filter(|it| !kept.contains(it)).collect();
            if proof.len() >= if kept.is_empty() { 2 + self.random.usize(..2) } else { 2 }
                && kept.len() + new.len() <= size
                && (!kept.is_empty() || proof.iter().any(|&it| typical[it]))
                && (allows_no_model || !has_no_model())
            {
                kept.extend(new);
            }
            rest.retain(|&it| it != aside);
        }
        rest.retain(|it| !kept.contains(it));
        (kept, rest)
    }
}

/// Such an axiom is trivial, or, where the operands are a set, not well formed.
pub fn repeats_an_operand(tree: &Tree) -> bool {
    tree.nodes().into_iter().any(|node| {
        let (head, all) = node.parts();
        !["ObjectPropertyChain", "ObjectPropertyAssertion", "DatatypeRestriction"].contains(&head)
            && (0..all.len()).any(|at| all[..at].contains(&all[at]))
    })
}
