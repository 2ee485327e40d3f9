//! The hierarchy of roles, and the roles whose edges are counted or exclude one another.

use fixedbitset::FixedBitSet;

use super::atoms::{Atom, Role};
use super::proofs::{Conclusion, Proofs};
use crate::collections::IndexMap;

/// `sub ⊑ sup`, listed under `sub`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Inclusion {
    pub sup: Role,
    pub cause: Conclusion,
    /// The position of the axiom that states it.
    pub axiom: Option<usize>,
}

/// No edge has both roles.
#[derive(Clone, Copy, Debug)]
pub(super) struct Disjointness {
    pub roles: [Role; 2],
    pub cause: Conclusion,
}

/// What some subset of the axioms may make of an edge with a role.
#[derive(Clone, Debug, Default)]
pub(super) struct Constraints {
    /// The fillers of the at-most restrictions that count it.
    pub counted: Vec<Atom>,
    pub is_exclusive: bool,
}

#[derive(Debug, Default)]
pub(super) struct Roles {
    pub inclusions: Vec<Vec<Inclusion>>,
    pub disjoint: Vec<Disjointness>,
    is_data: Vec<bool>,
    /// By the selected axioms. Each role is above itself.
    above: Vec<FixedBitSet>,
    /// For each inclusion and each disjointness, its first role and whether it holds.
    selected: Vec<(Role, bool)>,
    /// The first roles of those that do not.
    diminished: FixedBitSet,
    constraints: Vec<Constraints>,
}

impl Roles {
    pub fn len(&self) -> usize {
        self.inclusions.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = Role> + Clone + use<> {
        (0..self.len()).map(Role::at)
    }

    /// A new property. Its inverse comes with it.
    pub fn fresh(&mut self, is_data: bool) -> Role {
        self.inclusions.extend([Vec::new(), Vec::new()]);
        self.is_data.extend([is_data, false]);
        Role::at(self.len() - 2)
    }

    /// What holds of all that the role leads to.
    pub fn target_sort(&self, role: Role) -> Atom {
        if self.is_data[role.index()] { Atom::LITERAL } else { Atom::THING }
    }

    pub fn include(&mut self, sub: Role, inclusion: Inclusion) {
        if sub != inclusion.sup {
            let mirrored = Inclusion { sup: inclusion.sup.inverse(), ..inclusion };
            self.inclusions[sub.index()].push(inclusion);
            self.inclusions[sub.inverse().index()].push(mirrored);
        }
    }

    pub fn separate(&mut self, roles: [Role; 2], cause: Conclusion) {
        self.disjoint
            .extend([roles, roles.map(Role::inverse)].map(|roles| Disjointness { roles, cause }));
    }

    /// Closes the hierarchy under the inclusions that hold. Returns the roles that are under others than
    /// before, or under one whose disjointness has changed.
    pub fn select(&mut self, proofs: &Proofs) -> Vec<Role> {
        let count = self.len();
        let inclusions = self
            .iter()
            .flat_map(|sub| self.inclusions[sub.index()].iter().map(move |it| (sub, it.cause)));
        let statements = inclusions.chain(self.disjoint.iter().map(|it| (it.roles[0], it.cause)));
        let selected: Vec<(Role, bool)> =
            statements.map(|(role, cause)| (role, proofs.holds(cause))).collect();
        let mut touched = FixedBitSet::with_capacity(count);
        touched.extend(
            selected
                .iter()
                .zip(&self.selected)
                .filter(|(new, old)| new != old)
                .map(|it| it.0.0.index()),
        );
        self.diminished = selected.iter().filter(|it| !it.1).map(|it| it.0.index()).collect();
        self.selected = selected;
        let is_changed =
            |role: &Role| self.above.get(role.index()).is_none_or(|it| !it.is_disjoint(&touched));
        let changed: Vec<Role> = self.iter().filter(is_changed).collect();
        self.above.resize_with(count, || FixedBitSet::with_capacity(count));
        for role in &changed {
            let (above, mut open) = (&mut self.above[role.index()], vec![role.index()]);
            above.clear();
            while let Some(next) = open.pop() {
                if !above.put(next) {
                    let holding = self.inclusions[next].iter().filter(|it| proofs.holds(it.cause));
                    open.extend(holding.map(|it| it.sup.index()));
                }
            }
        }
        changed
    }

    #[inline]
    pub fn is_under(&self, sub: Role, sup: Role) -> bool {
        self.above[sub.index()].contains(sup.index())
    }

    /// Whether an edge with this role could mean more, if all axioms were selected.
    pub fn is_diminished(&self, role: Role) -> bool {
        !self.above[role.index()].is_disjoint(&self.diminished)
    }

    pub fn above(&self, role: Role) -> impl Iterator<Item = Role> {
        self.above[role.index()].ones().map(Role::at)
    }

    /// The causes of the inclusions on a shortest way from `sub` up to `sup`.
    pub fn why_under(&self, sub: Role, sup: Role, proofs: &Proofs) -> Vec<Conclusion> {
        debug_assert!(self.is_under(sub, sup));
        if sub == sup || !proofs.is_recording {
            return Vec::new();
        }
        let mut ways: IndexMap<Role, Option<(Role, Conclusion)>> =
            [(sub, None)].into_iter().collect();
        let mut done = 0;
        while let Some((&role, _)) = ways.get_index(done).filter(|_| !ways.contains_key(&sup)) {
            for step in self.inclusions[role.index()].iter().filter(|it| proofs.holds(it.cause)) {
                ways.entry(step.sup).or_insert(Some((role, step.cause)));
            }
            done += 1;
        }
        std::iter::successors(ways[&sup], |(below, _)| ways[below]).map(|step| step.1).collect()
    }

    /// Takes in the role and the filler of every at-most restriction, while all axioms are selected.
    pub fn constrain(&mut self, counted: &[(Role, Atom)]) {
        let mut own = vec![Constraints::default(); self.len()];
        counted.iter().for_each(|&(role, filler)| own[role.index()].counted.push(filler));
        for role in self.disjoint.iter().flat_map(|it| it.roles) {
            own[role.index()].is_exclusive = true;
        }
        let inherited = |role| {
            let above = || self.above(role).map(|sup| &own[sup.index()]);
            let mut counted: Vec<Atom> = above().flat_map(|it| &it.counted).copied().collect();
            counted.sort_unstable();
            counted.dedup();
            Constraints { counted, is_exclusive: above().any(|it| it.is_exclusive) }
        };
        self.constraints = self.iter().map(inherited).collect();
    }

    pub fn constraints(&self, role: Role) -> &Constraints {
        &self.constraints[role.index()]
    }

    /// Whether the target of an edge with this role must know that the edge is there. Mostly it need
    /// not, and then one context serves for all sources.
    pub fn concerns_target(&self, role: Role) -> bool {
        let back = self.constraints(role.inverse());
        self.target_sort(role) == Atom::THING && (back.is_exclusive || !back.counted.is_empty())
    }
}
