//! The record of every inference, from which the Horn formula of a query is read.

use super::atoms::Literal;
use crate::collections::{HashMap, HashSet, IndexSet, id_type};

id_type! {
    /// A variable of the Horn formula: an axiom's selector, a clause, or a literal under assumptions.
    pub(super) struct Conclusion
}

impl Conclusion {
    /// Holds without any axiom. Where nothing is recorded, every conclusion is this one.
    pub const GIVEN: Conclusion = Conclusion(0);
}

/// The number of a set of assumptions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Assumed(u32);

/// Why a conclusion holds of the axioms that are selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Ground {
    None,
    Selected,
    Inference(u32),
}

#[derive(Debug)]
pub(super) struct Proofs {
    pub is_recording: bool,
    /// Conclusions 1 to this one are the selectors.
    pub selectors: usize,
    /// Each is a head with its premises.
    pub inferences: IndexSet<(Conclusion, Box<[Conclusion]>)>,
    grounds: Vec<Ground>,
    assumed: IndexSet<Box<[Literal]>>,
    consequences: HashMap<(Assumed, Literal), Conclusion>,
}

impl Proofs {
    /// Records inferences from so many axioms, which are all selected, or else nothing.
    pub fn new(selectors: Option<usize>) -> Self {
        Self {
            is_recording: selectors.is_some(),
            selectors: selectors.unwrap_or(0),
            inferences: IndexSet::default(),
            grounds: vec![Ground::Selected; 1 + selectors.unwrap_or(0)],
            assumed: IndexSet::default(),
            consequences: HashMap::default(),
        }
    }

    pub fn len(&self) -> usize {
        self.grounds.len()
    }

    /// The selector of the axiom at a position.
    pub fn selector(&self, axiom: usize) -> Conclusion {
        if self.is_recording { Conclusion::at(1 + axiom) } else { Conclusion::GIVEN }
    }

    /// The position of the axiom whose selector this is.
    pub fn axiom(&self, conclusion: Conclusion) -> Option<usize> {
        conclusion.index().checked_sub(1).filter(|&axiom| axiom < self.selectors)
    }

    pub fn holds(&self, conclusion: Conclusion) -> bool {
        self.grounds[conclusion.index()] != Ground::None
    }

    /// A conclusion that has no inference yet.
    pub fn fresh(&mut self) -> Conclusion {
        if !self.is_recording {
            return Conclusion::GIVEN;
        }
        self.grounds.push(Ground::None);
        Conclusion::at(self.len() - 1)
    }

    pub fn assumed(&mut self, literals: &[Literal]) -> Assumed {
        Assumed(self.assumed.insert_full(literals.into()).0 as u32)
    }

    /// That a literal follows from some assumptions. All proofs that pass through it share it, so
    /// their parts combine to proofs that were never searched for.
    pub fn consequence(&mut self, assumed: Assumed, literal: Literal) -> Conclusion {
        *self.consequences.entry((assumed, literal)).or_insert_with(|| {
            self.grounds.push(Ground::None);
            Conclusion::at(self.grounds.len() - 1)
        })
    }

    /// Every premise holds.
    pub fn infer(&mut self, head: Conclusion, premises: &[Conclusion]) {
        if head == Conclusion::GIVEN || premises.contains(&head) {
            return;
        }
        debug_assert!(premises.iter().all(|&premise| self.holds(premise)));
        let mut premises: Vec<Conclusion> =
            premises.iter().copied().filter(|&it| it != Conclusion::GIVEN).collect();
        premises.sort_unstable();
        premises.dedup();
        let (inference, _) = self.inferences.insert_full((head, premises.into()));
        if !self.holds(head) {
            self.grounds[head.index()] = Ground::Inference(inference as u32);
        }
    }

    /// A conclusion that holds where all of `premises` do.
    pub fn all_of(&mut self, premises: &[Conclusion]) -> Conclusion {
        match premises {
            [] => Conclusion::GIVEN,
            [only] => *only,
            _ => {
                let all = self.fresh();
                self.infer(all, premises);
                all
            }
        }
    }

    /// Keeps what follows from the selected axioms in one pass over the inferences. Whatever would take
    /// a second pass is only derived again when it is needed.
    pub fn select(&mut self, is_selected: impl Fn(usize) -> bool) {
        self.grounds[1..].fill(Ground::None);
        for axiom in (0..self.selectors).filter(|&axiom| is_selected(axiom)) {
            self.grounds[1 + axiom] = Ground::Selected;
        }
        for (inference, (head, premises)) in self.inferences.iter().enumerate() {
            if !self.holds(*head) && premises.iter().all(|&premise| self.holds(premise)) {
                self.grounds[head.index()] = Ground::Inference(inference as u32);
            }
        }
    }

    /// The positions of the axioms in one proof of a conclusion that holds, in order.
    pub fn support(&self, conclusion: Conclusion) -> Vec<usize> {
        let (mut open, mut seen, mut axioms) = (vec![conclusion], HashSet::default(), Vec::new());
        while let Some(conclusion) = open.pop() {
            axioms.extend(self.axiom(conclusion));
            if let Ground::Inference(inference) = self.grounds[conclusion.index()] {
                let premises = self.inferences[inference as usize].1.iter();
                open.extend(premises.filter(|&&premise| seen.insert(premise)));
            }
        }
        axioms.sort_unstable();
        axioms
    }
}
