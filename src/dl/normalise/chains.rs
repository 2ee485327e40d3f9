//! Compiles property chains into clauses, as the states of automata.
//!
//! The state for a role R and a filler F holds wherever `∃R.F` does. A chain `S ∘ T ⊑ R` adds the clause
//! from the state for `∃S.∃T.F`. A chain `R ∘ S ⊑ R` would never end that way, so F is widened to the
//! atom "steps that extend R, then F", which `∃S` of itself implies. `only` is `some` over the inverse.

use fixedbitset::FixedBitSet;
use petgraph::graph::DiGraph;

use crate::budget::{Halt, Meter};
use crate::collections::{HashMap, IndexSet};
use crate::dl::atoms::{Atom, Atoms, Meaning, Role};
use crate::dl::clauses::Lemma;
use crate::dl::proofs::Conclusion;
use crate::dl::roles::Roles;
use crate::dl::theory::{Propagation, Theory};

/// How often chains that break OWL 2's regularity are unfolded within one another. No finite automaton
/// has them all, and each further level multiplies the states.
const IRREGULAR_DEPTH: u8 = 2;

/// `steps ⊑ sup`. One step alone is a role that chains imply.
#[derive(Clone, Debug)]
struct Chain {
    steps: Vec<Role>,
    sup: Role,
    cause: Conclusion,
    axiom: Option<usize>,
    is_irregular: bool,
}

#[derive(Debug, Default)]
pub(super) struct Chains {
    chains: Vec<Chain>,
    /// The roles that chains imply.
    complex: FixedBitSet,
    /// The least of the roles that each is equivalent to.
    leaders: Vec<Role>,
    states: HashMap<(Role, Atom), Atom>,
    undefined: Vec<Undefined>,
    /// For a widened filler, the state that it belongs to.
    widened: HashMap<Atom, (Role, Atom)>,
}

#[derive(Clone, Copy, Debug)]
struct Undefined {
    state: Atom,
    role: Role,
    filler: Atom,
    /// The irregular chains that were unfolded on the way here.
    depth: u8,
}

impl Chains {
    pub fn add(&mut self, steps: Vec<Role>, sup: Role, cause: Conclusion, axiom: Option<usize>) {
        let backwards = steps.iter().rev().map(|step| step.inverse()).collect();
        self.chains.push(Chain { steps, sup, cause, axiom, is_irregular: false });
        self.chains.push(Chain {
            steps: backwards,
            sup: sup.inverse(),
            cause,
            axiom,
            is_irregular: false,
        });
    }

    pub fn is_simple(&self, role: Role) -> bool {
        !self.complex.contains(role.index())
    }

    /// Finds the simple roles and the irregular chains, once the hierarchy is known.
    pub fn analyse(&mut self, roles: &Roles) {
        self.complex =
            self.chains.iter().flat_map(|chain| roles.above(chain.sup)).map(Role::index).collect();
        let leader = |role| roles.above(role).find(|&it| roles.is_under(it, role)).unwrap_or(role);
        self.leaders = roles.iter().map(leader).collect();
        for sub in self.complex.ones().map(Role::at) {
            let inclusions = roles.inclusions[sub.index()].iter();
            for it in
                inclusions.filter(|it| self.leaders[it.sup.index()] != self.leaders[sub.index()])
            {
                self.chains.push(Chain {
                    steps: vec![sub],
                    sup: it.sup,
                    cause: it.cause,
                    axiom: it.axiom,
                    is_irregular: false,
                });
            }
        }

        let leader = |role: Role| self.leaders[role.index()].0;
        let edges = self.chains.iter().flat_map(|chain| {
            self.nested(chain).iter().map(move |&step| (leader(chain.sup), leader(step)))
        });
        let mut components = vec![0; roles.len()];
        let graph = DiGraph::<(), ()>::from_edges(edges);
        for (component, members) in petgraph::algo::kosaraju_scc(&graph).into_iter().enumerate() {
            members.into_iter().for_each(|member| components[member.index()] = component);
        }
        let component = |role| components[leader(role) as usize];
        let is_irregular = |chain: &Chain| {
            chain.steps.len() > 1
                && self.nested(chain).iter().any(|&step| component(step) == component(chain.sup))
        };
        let verdicts: Vec<bool> = self.chains.iter().map(is_irregular).collect();
        self.chains.iter_mut().zip(verdicts).for_each(|(chain, it)| chain.is_irregular = it);
    }

    fn are_equivalent(&self, one: Role, other: Role) -> bool {
        self.leaders[one.index()] == self.leaders[other.index()]
    }

    /// The steps of a chain that need automata of their own: all but the implied role at either end.
    fn nested<'c>(&self, chain: &'c Chain) -> &'c [Role] {
        let is_loop = |step: Option<&Role>| {
            usize::from(step.is_some_and(|&it| self.are_equivalent(it, chain.sup)))
        };
        &chain.steps[is_loop(chain.steps.first())..chain.steps.len() - is_loop(chain.steps.last())]
    }

    /// The chains that are not regular, or that may not be in some subset of the axioms: those that pass
    /// between roles of which one could be left under the other.
    pub fn irregular_axioms(&self, roles: &Roles) -> Vec<usize> {
        let equivalences = self.equivalences(roles);
        let is_fragile = |chain: &Chain| {
            self.passes(chain) && equivalences[&self.leaders[chain.sup.index()]].len() > 1
        };
        let irregular = self.chains.iter().filter(|chain| chain.is_irregular || is_fragile(chain));
        irregular.filter_map(|chain| chain.axiom).collect()
    }

    /// For the leader of each set of equivalent roles that chains imply, the axioms that make them so.
    fn equivalences(&self, roles: &Roles) -> HashMap<Role, IndexSet<usize>> {
        let mut within: HashMap<Role, IndexSet<usize>> = HashMap::default();
        for sub in self.complex.ones().map(Role::at) {
            let cyclic =
                roles.inclusions[sub.index()].iter().filter(|it| self.are_equivalent(sub, it.sup));
            within
                .entry(self.leaders[sub.index()])
                .or_default()
                .extend(cyclic.filter_map(|it| it.axiom));
        }
        within
    }

    /// Whether a chain has a step that is equivalent to the role it implies, but is another.
    fn passes(&self, chain: &Chain) -> bool {
        chain.steps.iter().any(|&it| it != chain.sup && self.are_equivalent(it, chain.sup))
    }

    /// The axioms without which the automata would have another shape, and not just fewer transitions.
    ///
    /// Equivalent roles share their chains. If a single axiom makes them so, and no chain passes from one
    /// to the other, each is left with just its own chains when that axiom goes. Otherwise a weaker link
    /// may remain, for which there are no transitions.
    pub fn rigid_axioms(&self, roles: &Roles) -> Vec<usize> {
        let passing = self.chains.iter().filter(|chain| self.passes(chain));
        let passed: Vec<Role> = passing.map(|chain| self.leaders[chain.sup.index()]).collect();
        let mut within = self.equivalences(roles);
        within.retain(|leader, axioms| axioms.len() > 1 || passed.contains(leader));
        let mut rigid: Vec<usize> = within.into_values().flatten().collect();
        rigid.sort_unstable();
        rigid.dedup();
        rigid
    }

    /// The atom for `∃role.filler`. [`Chains::define`] gives it its meaning.
    pub fn state(&mut self, role: Role, filler: Atom, depth: u8, atoms: &mut Atoms) -> Atom {
        match self.widened.get(&filler) {
            Some(&(extended, state)) if extended == role => state,
            _ => *self.states.entry((role, filler)).or_insert_with(|| {
                let state = atoms.fresh(Meaning::Plain);
                self.undefined.push(Undefined { state, role, filler, depth });
                state
            }),
        }
    }

    /// Defines every state. Edges that no model needs, and chains over them, get no transitions.
    pub fn define(&mut self, theory: &mut Theory, meter: &mut Meter) -> Result<(), Halt> {
        let (on_edges, on_paths) = self.roles_in_use(theory);
        let mut by_leader = vec![Vec::new(); theory.roles.len()];
        for chain in std::mem::take(&mut self.chains) {
            if chain.steps.iter().all(|step| on_paths.contains(step.index())) {
                by_leader[self.leaders[chain.sup.index()].index()].push(chain);
            }
        }
        let mut propagations = Vec::new();
        while let Some(next) = self.undefined.pop() {
            let Undefined { state, role, mut filler, .. } = next;
            let chains: &[Chain] = &by_leader[self.leaders[role.index()].index()];
            meter.spend(8 + 32 * chains.len())?;
            if chains.iter().any(|chain| self.are_equivalent(chain.steps[0], role)) {
                let widened = theory.atoms.fresh(Meaning::Plain);
                theory.add(Lemma::new(&[filler], &[widened], &[]));
                self.widened.insert(widened, (role, state));
                filler = widened;
            }
            if on_edges.contains(role.index()) {
                theory.atoms.define_reaches(state, role, filler);
                propagations.push((filler, Propagation { role, head: state }));
            }
            for chain in chains.iter().filter(|it| !it.is_irregular || next.depth < IRREGULAR_DEPTH)
            {
                self.unfold(chain, Undefined { filler, ..next }, theory);
            }
        }
        theory.set_propagations(&propagations);
        Ok(())
    }

    /// Adds the transition by which a chain leads to a state, whose filler is widened if it needs to be.
    fn unfold(&mut self, chain: &Chain, into: Undefined, theory: &mut Theory) {
        let Undefined { state, role, filler, depth } = into;
        let why_under = |sub, sup| theory.roles.why_under(sub, sup, &theory.proofs);
        let mut premises = [vec![chain.cause], why_under(chain.sup, role)].concat();
        let mut ends = [state, filler];
        for (side, step) in
            [chain.steps[0], chain.steps[chain.steps.len() - 1]].into_iter().enumerate()
        {
            if self.are_equivalent(step, role) {
                premises.extend(why_under(role, step));
                ends[side] = [filler, state][side];
            }
        }
        let ([head, end], depth) = (ends, depth + u8::from(chain.is_irregular));
        let steps = self.nested(chain).iter().rev();
        let start =
            steps.fold(end, |inner, &step| self.state(step, inner, depth, &mut theory.atoms));
        if start != head {
            theory.add(Lemma::new(&[start], &[head], &premises));
        }
    }

    /// The roles that an edge can have, and those that a path can.
    fn roles_in_use(&self, theory: &Theory) -> (FixedBitSet, FixedBitSet) {
        let Theory { atoms, roles, .. } = theory;
        let mut on_edges = FixedBitSet::with_capacity(roles.len());
        for atom in (0..atoms.len()).map(Atom::at) {
            if let Meaning::Exists { role, .. } | Meaning::Edge(_, role) = atoms.meaning(atom)
                && !on_edges.contains(role.index())
            {
                on_edges
                    .extend(roles.above(role).flat_map(|it| [it.index(), it.inverse().index()]));
            }
        }
        let mut on_paths = on_edges.clone();
        let is_new = |chain: &&Chain, known: &FixedBitSet| {
            !known.contains(chain.sup.index())
                && chain.steps.iter().all(|step| known.contains(step.index()))
        };
        while let Some(chain) = self.chains.iter().find(|chain| is_new(chain, &on_paths)) {
            on_paths.extend(roles.above(chain.sup).map(Role::index));
        }
        (on_edges, on_paths)
    }
}
