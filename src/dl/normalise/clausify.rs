//! Turns concepts into clauses.
//!
//! A concept gets a *told* atom, which implies it, or a *recognised* atom, which it implies. Whatever can
//! be recognised goes to the body of a clause. So a Horn axiom gives Horn clauses, and a disjunction is
//! met only by the elements that it is about.

use super::Normaliser;
use super::concepts::{Concept, Shape};
use crate::dl::atoms::{Atom, Meaning, Role};
use crate::dl::clauses::Lemma;
use crate::dl::proofs::Conclusion;

/// Successors are told apart one by one. A greater minimum cardinality counts as this one.
pub(super) const MOST_SUCCESSORS: u32 = 300;

impl Normaliser<'_> {
    pub(super) fn clause(&mut self, body: &[Atom], head: &[Atom], premises: &[Conclusion]) {
        if !head.iter().any(|atom| body.contains(atom)) {
            self.theory.add(Lemma::new(
                if body.is_empty() { &[Atom::THING] } else { body },
                head,
                premises,
            ));
        }
    }

    /// Where all of `body` holds, one of `disjuncts` does.
    pub(super) fn imply(&mut self, body: &[Atom], disjuncts: &[Concept], cause: Conclusion) {
        let (mut body, mut open, mut heads) = (body.to_vec(), disjuncts.to_vec(), Vec::new());
        while let Some(disjunct) = open.pop() {
            match (self.concepts.shape(disjunct), disjunct.is_complement()) {
                (Shape::Top, false) => return,
                (Shape::Top, true) => {}
                (Shape::And(parts), true) => open.extend(parts.iter().rev().map(|&part| !part)),
                _ if self.concepts.is_recognisable(!disjunct) => {
                    body.push(self.recognised(!disjunct))
                }
                _ => heads.push(disjunct),
            }
        }
        let is_unconditional = body.iter().all(|atom| *atom == Atom::THING);
        // A conjunction is multiplied out if it is alone, or if its parts may have conditions to offer.
        let conjunction = heads.iter().enumerate().find_map(|(position, &head)| {
            match self.concepts.shape(head) {
                Shape::And(parts) if heads.len() == 1 || is_unconditional => {
                    Some((position, parts.clone()))
                }
                _ => None,
            }
        });
        if let Some((position, parts)) = conjunction {
            heads.remove(position);
            for head in &mut heads {
                if let Shape::And(_) = self.concepts.shape(*head) {
                    let atom = self.told(*head);
                    *head = self.concepts.atom(atom);
                }
            }
            return parts
                .into_iter()
                .for_each(|part| self.imply(&body, &[&heads[..], &[part]].concat(), cause));
        }
        for &head in heads.iter().filter(|head| head.is_complement()) {
            let &Shape::AtLeast(count, role, filler) = self.concepts.shape(head) else { continue };
            if is_unconditional && heads.len() == 1 && count == 1 {
                let in_range = self.reaches(role.inverse(), Atom::THING);
                return self.imply(&[in_range], &[!filler], cause);
            } else if is_unconditional || heads.len() > 1 {
                // Without such a neighbour the restriction holds anyway.
                let is_known = self.concepts.is_recognisable(filler);
                let filler = if is_known {
                    self.recognised(filler)
                } else {
                    self.theory.roles.target_sort(role)
                };
                body.push(self.reaches(role, filler));
            }
        }
        // Classes come last: a model with few of them leaves few subsumptions to test.
        heads.sort_by_key(|&head| matches!(self.concepts.shape(head), Shape::Atom { .. }));
        let heads: Vec<Atom> = heads.into_iter().map(|head| self.told(head)).collect();
        self.clause(&body, &heads, &[cause]);
    }

    pub(super) fn told(&mut self, concept: Concept) -> Atom {
        if let Some(&atom) = self.told.get(&concept) {
            return atom;
        }
        let atom = match (self.concepts.shape(concept), concept.is_complement()) {
            (Shape::Top, false) => return Atom::THING,
            (&Shape::Atom { told, .. }, false) => return told,
            (&Shape::AtLeast(count, role, filler), false) => {
                let filler = self.told(filler);
                self.tells_values_apart |= count > 1 && self.anything(role) != Concept::TOP;
                self.theory.atoms.exists(role, filler, count.min(MOST_SUCCESSORS))
            }
            (&Shape::AtLeast(1, role, filler), true) if !self.concepts.is_recognisable(filler) => {
                let atom = self.theory.atoms.fresh(Meaning::Plain);
                let is_successor = self.reaches(role.inverse(), atom);
                self.imply(&[is_successor], &[!filler], Conclusion::GIVEN);
                atom
            }
            (&Shape::AtLeast(too_many @ 2.., role, filler), true) => {
                self.at_most(too_many - 1, role, filler)
            }
            _ => {
                let atom = self.theory.atoms.fresh(Meaning::Plain);
                self.imply(&[atom], &[concept], Conclusion::GIVEN);
                atom
            }
        };
        self.told.insert(concept, atom);
        atom
    }

    fn at_most(&mut self, count: u32, role: Role, filler: Concept) -> Atom {
        let is_known = self.concepts.is_recognisable(filler);
        let counted = if is_known {
            self.recognised(filler)
        } else {
            self.theory.atoms.fresh(Meaning::Plain)
        };
        let atom = self.theory.atoms.fresh(Meaning::AtMost { role, filler: counted, count });
        if !is_known {
            // Only the neighbours that may be counted have to choose whether they are in the filler.
            let (is_neighbour, counted) =
                (self.reaches(role.inverse(), atom), self.concepts.atom(counted));
            self.imply(&[is_neighbour], &[!filler, counted], Conclusion::GIVEN);
        }
        self.theory.atoms.make_visible(atom);
        self.theory.atoms.make_visible(counted);
        self.counted.push((role, counted));
        atom
    }

    pub(super) fn recognised(&mut self, concept: Concept) -> Atom {
        if let Some(&atom) = self.recognised.get(&concept) {
            return atom;
        }
        let atom = match (self.concepts.shape(concept), concept.is_complement()) {
            (Shape::Top, false) => return Atom::THING,
            (&Shape::Atom { recognised, .. }, false) => return recognised,
            (&Shape::AtLeast(1, role, filler), false) if self.concepts.is_recognisable(filler) => {
                let filler = self.recognised(filler);
                self.reaches(role, filler)
            }
            (shape, is_complement) => {
                let ways = match shape {
                    Shape::And(parts) if is_complement => parts.clone(),
                    _ => vec![!concept],
                };
                let atom = self.theory.atoms.fresh(Meaning::Plain);
                let head = self.concepts.atom(atom);
                ways.into_iter().for_each(|way| self.imply(&[], &[way, head], Conclusion::GIVEN));
                atom
            }
        };
        self.recognised.insert(concept, atom);
        atom
    }

    /// The atom that holds wherever `role`, or a chain that implies it, leads to `filler`.
    pub(super) fn reaches(&mut self, role: Role, filler: Atom) -> Atom {
        self.chains.state(role, filler, 0, &mut self.theory.atoms)
    }
}
