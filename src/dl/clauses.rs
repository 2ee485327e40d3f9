//! The clauses `body → head`, of which the body is a conjunction of atoms and the head a disjunction.
//!
//! Every clause, given or derived, holds of every element in every model of the axioms that its proof
//! cites. So all contexts share them, and none is ever deleted.

use hashbrown::HashTable;
use smallvec::SmallVec;

use super::atoms::{Atom, Atoms, Literal};
use super::proofs::{Conclusion, Proofs};
use crate::collections::{id_type, mixed_hash};

id_type! {
    pub(super) struct ClauseId
}

/// A clause with its premises, before it is stored.
#[derive(Clone, Debug, Default)]
pub(super) struct Lemma {
    pub body: SmallVec<[Atom; 4]>,
    pub head: SmallVec<[Atom; 4]>,
    pub premises: SmallVec<[Conclusion; 4]>,
}

impl Lemma {
    pub fn new(body: &[Atom], head: &[Atom], premises: &[Conclusion]) -> Self {
        Self { body: body.into(), head: head.into(), premises: premises.into() }
    }

    /// Adds a literal to those that cannot all hold.
    pub fn exclude(&mut self, literal: Literal) {
        if literal.is_positive() { &mut self.body } else { &mut self.head }.push(literal.atom());
    }
}

#[derive(Clone, Copy, Debug)]
struct Clause {
    start: u32,
    /// The body starts with the atoms that may be watched, and ends with the global ones of a local clause.
    watchable_end: u32,
    body_end: u32,
    end: u32,
    proof: Conclusion,
    is_active: bool,
    has_global: bool,
}

/// A clause waits at one atom of its body that is not true yet. Only true atoms propagate, so the work
/// follows what holds of an element, and not the size of the ontology.
#[derive(Clone, Copy, Debug)]
pub(super) struct Watch {
    pub clause: ClauseId,
    /// The head of a clause that is just `watched → head`. That spares most a look at the clause.
    pub implied: Option<Atom>,
}

#[derive(Debug, Default)]
pub(super) struct Clauses {
    clauses: Vec<Clause>,
    atoms: Vec<Atom>,
    table: HashTable<(u64, ClauseId)>,
    pub watches: Vec<Vec<Watch>>,
    has_inactive: bool,
}

impl Clauses {
    pub fn len(&self) -> usize {
        self.clauses.len()
    }

    pub fn body(&self, clause: ClauseId) -> &[Atom] {
        let clause = &self.clauses[clause.index()];
        &self.atoms[clause.start as usize..clause.body_end as usize]
    }

    pub fn watchable(&self, clause: ClauseId) -> &[Atom] {
        let clause = &self.clauses[clause.index()];
        &self.atoms[clause.start as usize..clause.watchable_end as usize]
    }

    pub fn head(&self, clause: ClauseId) -> &[Atom] {
        let clause = &self.clauses[clause.index()];
        &self.atoms[clause.body_end as usize..clause.end as usize]
    }

    /// The literals that cannot all hold.
    pub fn excluded(&self, clause: ClauseId) -> impl Iterator<Item = Literal> {
        let body = self.body(clause).iter().map(|atom| atom.holds());
        body.chain(self.head(clause).iter().map(|atom| atom.fails()))
    }

    pub fn proof(&self, clause: ClauseId) -> Conclusion {
        self.clauses[clause.index()].proof
    }

    /// Whether it follows from the selected axioms.
    #[inline]
    pub fn is_active(&self, clause: ClauseId) -> bool {
        !self.has_inactive || self.clauses[clause.index()].is_active
    }

    pub fn has_global(&self, clause: ClauseId) -> bool {
        self.clauses[clause.index()].has_global
    }

    pub fn select(&mut self, proofs: &Proofs) {
        self.clauses.iter_mut().for_each(|clause| clause.is_active = proofs.holds(clause.proof));
        self.has_inactive = true;
    }

    /// Stores a lemma, or gives its twin one more proof. A new clause is watched at the atom of its body
    /// for which `lateness` is greatest: the one that is to become true last.
    pub fn add(
        &mut self,
        lemma: Lemma,
        atoms: &Atoms,
        proofs: &mut Proofs,
        lateness: impl Fn(Atom) -> u32,
    ) -> ClauseId {
        let Lemma { mut body, mut head, premises } = lemma;
        body.sort_unstable_by_key(|&atom| (atoms.is_global(atom), atom));
        body.dedup();
        let locals = body.iter().take_while(|&&atom| !atoms.is_global(atom)).count();
        let mut watchable = if locals == 0 { body.len() } else { locals };
        if watchable > 1 && matches!(body[0], Atom::THING | Atom::WORLD) {
            body.remove(0);
            watchable -= 1;
        }
        debug_assert!(watchable > 0, "a clause needs an atom to set it off");
        // The head keeps its order, in which the search tries it.
        let mut distinct = head.clone();
        distinct.sort_unstable();
        distinct.dedup();
        if distinct.len() < head.len() {
            head.clone_from(&distinct);
        }

        let hash = mixed_hash((&body, &distinct));
        let is_twin = |&(other, twin): &(u64, ClauseId)| {
            let is_shared = |atom| distinct.binary_search(atom).is_ok();
            other == hash
                && self.body(twin) == &body[..]
                && self.head(twin).len() == head.len()
                && self.head(twin).iter().all(is_shared)
        };
        if let Some(&(_, twin)) = self.table.find(hash, is_twin) {
            proofs.infer(self.proof(twin), &premises);
            self.clauses[twin.index()].is_active = true;
            return twin;
        }

        let is_given = premises.iter().all(|&premise| premise == Conclusion::GIVEN);
        let proof = if is_given { Conclusion::GIVEN } else { proofs.fresh() };
        proofs.infer(proof, &premises);
        let (clause, start) = (ClauseId::at(self.len()), self.atoms.len() as u32);
        self.atoms.extend(body.iter().chain(&head));
        self.clauses.push(Clause {
            start,
            watchable_end: start + watchable as u32,
            body_end: start + body.len() as u32,
            end: self.atoms.len() as u32,
            proof,
            is_active: true,
            has_global: body.iter().chain(&head).any(|&atom| atoms.is_global(atom)),
        });
        self.table.insert_unique(hash, (hash, clause), |entry| entry.0);
        let watched = body[..watchable].iter().copied().max_by_key(|&atom| lateness(atom));
        let implied = (body.len() == 1 && head.len() == 1).then(|| head[0]);
        self.grow(atoms.len());
        self.watches[watched.unwrap_or(Atom::THING).index()].push(Watch { clause, implied });
        clause
    }

    pub fn grow(&mut self, atoms: usize) {
        self.watches.resize_with(atoms, Vec::new);
    }
}
