//! Dualize and advance (Bailey and Stuckey, 2005), with incremental minimal hitting sets.

use std::collections::VecDeque;

use super::maximal_model::ones;
use super::{SetSink, insertion};
use crate::budget::{Halt, Meter};
use crate::horn::{Formula, Ltur, Side, Var};

/// Sets of selectors, as rows of bits in one allocation.
struct Rows {
    words: usize,
    bits: Vec<u64>,
}

impl Rows {
    fn iter(&self) -> impl Iterator<Item = &[u64]> {
        self.bits.chunks_exact(self.words)
    }
}

fn members(row: &[u64]) -> impl Iterator<Item = Var> {
    row.iter()
        .enumerate()
        .flat_map(|(word, &bits)| ones(bits).map(move |bit| Var::at(64 * word + bit)))
}

/// The MUSes found and the open candidates are together the minimal hitting sets of the MCSes found.
/// A candidate that derives the goal is a MUS; one that does not is grown, and gives a new MCS.
pub(super) struct Daa<'a> {
    ltur: Ltur<'a>,
    growth_order: Vec<Var>,
    muses: Rows,
    open: Rows,
}

impl<'a> Daa<'a> {
    pub fn new(formula: &'a Formula) -> Self {
        let (ltur, words) = (Ltur::new(formula), formula.selectors / 64 + 1);
        let (muses, open) =
            (Rows { words, bits: Vec::new() }, Rows { words, bits: vec![0; words] });
        Self { growth_order: growth_order(&ltur), ltur, muses, open }
    }

    /// Finds every MUS and every MCS. After a halt it goes on with those not yet found.
    pub fn enumerate(&mut self, meter: &mut Meter, found: SetSink) -> Result<(), Halt> {
        while let Some(last) = self.open.bits.len().checked_sub(self.open.words) {
            meter.spend(self.ltur.take_work())?;
            let candidate: Vec<Var> = members(&self.open.bits[last..]).collect();
            let start = self.ltur.mark();
            let is_mus = self.ltur.assume_all(candidate.iter().copied());
            let mcs = (!is_mus).then(|| insertion::grow(&mut self.ltur, &self.growth_order, meter));
            self.ltur.undo(start);
            if let Some(mcs) = mcs.transpose()? {
                advance(&mut self.open, &self.muses, &mcs, meter)?;
                found(Side::Mcses, &mcs)?;
            } else {
                self.muses.bits.extend(self.open.bits.drain(last..));
                found(Side::Muses, &candidate)?;
            }
        }
        Ok(())
    }
}

/// One step of Berge's algorithm: extends the candidates that miss `mcs` by each of its selectors.
fn advance(open: &mut Rows, muses: &Rows, mcs: &[Var], meter: &mut Meter) -> Result<(), Halt> {
    let words = open.words;
    let mut mask = vec![0u64; words];
    mcs.iter().for_each(|selector| mask[selector.index() / 64] |= 1 << (selector.index() % 64));
    let shared =
        |row: &[u64]| row.iter().zip(&mask).map(|(a, b)| (a & b).count_ones()).sum::<u32>();

    // An extension is not minimal if it contains a set that hits the MCS, in that selector alone.
    let mut rivals: Vec<Rows> = mcs.iter().map(|_| Rows { words, bits: Vec::new() }).collect();
    for row in muses.iter().chain(open.iter()).filter(|row| shared(row) == 1) {
        let holds = |selector: &Var| row[selector.index() / 64] >> (selector.index() % 64) & 1 == 1;
        mcs.iter()
            .position(holds)
            .into_iter()
            .for_each(|at| rivals[at].bits.extend_from_slice(row));
    }
    meter.spend((muses.bits.len() + open.bits.len()) / 2)?;

    let mut next: Vec<u64> = open.iter().filter(|row| shared(row) > 0).flatten().copied().collect();
    let mut extended = vec![0; words];
    for row in open.iter().filter(|row| shared(row) == 0) {
        for (selector, rivals) in mcs.iter().zip(&rivals) {
            extended.copy_from_slice(row);
            extended[selector.index() / 64] |= 1 << (selector.index() % 64);
            if !rivals.iter().any(|rival| rival.iter().zip(&extended).all(|(a, b)| a & !b == 0)) {
                next.extend_from_slice(&extended);
            }
            meter.spend(words + rivals.bits.len() / 8)?;
        }
    }
    open.bits = next;
    Ok(())
}

/// The selectors from the rim of the constraint graph to its centre. The central ones are the likeliest
/// to be in conflicts; trying them last leaves out few, and small MCSes make few candidates.
fn growth_order(ltur: &Ltur) -> Vec<Var> {
    let formula = ltur.formula;
    let definitions = formula.definitions();
    // A breadth-first walk: the variables in the order reached, and where each was reached from.
    let walk = |start: Var| {
        let mut parents: Vec<Option<Var>> = vec![None; formula.vars];
        let mut is_walked = vec![false; formula.len()];
        let (mut order, mut open) = (Vec::new(), VecDeque::from([start]));
        parents[start.index()] = Some(start);
        while let Some(var) = open.pop_front() {
            order.push(var);
            for &clause in definitions[var.index()].iter().chain(&ltur.occurrences[var.index()]) {
                if !std::mem::replace(&mut is_walked[clause.index()], true) {
                    for next in formula.body(clause).iter().copied().chain([formula.head(clause)]) {
                        if parents[next.index()].is_none() {
                            parents[next.index()] = Some(var);
                            open.push_back(next);
                        }
                    }
                }
            }
        }
        (order, parents)
    };
    // The middle of a longest shortest path, found by two walks, stands in for the centre.
    let rim = walk(formula.goal).0.last().copied().unwrap_or(formula.goal);
    let (order, parents) = walk(rim);
    let back = |&var: &Var| parents[var.index()].filter(|_| var != rim);
    let diameter: Vec<Var> = std::iter::successors(order.last().copied(), back).collect();
    walk(diameter[diameter.len() / 2])
        .0
        .into_iter()
        .rev()
        .filter(|&var| formula.is_selector(var))
        .collect()
}
