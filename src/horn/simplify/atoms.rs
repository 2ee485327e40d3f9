//! And-or trees over the original selectors. No selector is in two trees, so their choices are independent.

use crate::collections::id_type;
use crate::horn::{BranchId, Family, Var};

id_type! {
    /// An original selector, or a combination of two atoms.
    pub(super) struct Atom
}

impl Atom {
    pub fn leaf(selector: Var) -> Self {
        Atom(selector.0)
    }
}

/// Which of the two dual families is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Muses,
    Mcses,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gate {
    Both,
    Either,
}

#[derive(Debug)]
pub(super) struct Atoms {
    leaves: usize,
    protected: Vec<Var>,
    gates: Vec<(Gate, Atom, Atom)>,
}

impl Atoms {
    pub fn new(leaves: usize, protected: &[Var]) -> Self {
        Self { leaves, protected: protected.to_vec(), gates: Vec::with_capacity(leaves) }
    }

    pub fn is_protected(&self, atom: Atom) -> bool {
        self.protected.contains(&Var(atom.0))
    }

    pub fn combine(&mut self, gate: Gate, first: Atom, second: Atom) -> Atom {
        self.gates.push((gate, first, second));
        Atom::at(self.leaves + self.gates.len() - 1)
    }

    /// Adds to `family` the ways to satisfy `atom` (or, for MCSes, to break it), each going on at
    /// `with`, and then the sets at `without`. Trees can be deep, so this keeps its own stack.
    pub fn spell(
        &self,
        mut atom: Atom,
        side: Side,
        mut with: BranchId,
        mut without: BranchId,
        family: &mut Family,
    ) -> BranchId {
        let mut postponed: Vec<(Atom, Option<BranchId>, Option<BranchId>)> = Vec::new();
        loop {
            while let Some(gate) = atom.index().checked_sub(self.leaves) {
                let (gate, first, second) = self.gates[gate];
                if (gate == Gate::Both) == (side == Side::Muses) {
                    postponed.push((first, None, Some(without)));
                    without = Family::EMPTY;
                } else {
                    postponed.push((first, Some(with), None));
                }
                atom = second;
            }
            let spelled = family.branch(Some(Var(atom.0)), with, without);
            let Some(next) = postponed.pop() else { return spelled };
            (atom, with, without) = (next.0, next.1.unwrap_or(spelled), next.2.unwrap_or(spelled));
        }
    }

    /// For each atom, the least cost of satisfying it.
    pub fn least_costs(&self, leaves: &[u64]) -> Vec<u64> {
        let mut costs = leaves.to_vec();
        for &(gate, first, second) in &self.gates {
            let (first, second) = (costs[first.index()], costs[second.index()]);
            costs.push(if gate == Gate::Both { first + second } else { first.min(second) });
        }
        costs
    }
}
