//! The rules that need no successor's type: equality, counting, disjoint roles, loops and nominals.

use super::inspection::Inspection;
use super::neighbours::{Fact, Neighbour, Neighbourhood};
use crate::dl::atoms::{Atom, Meaning, Referent, Role, Slot};
use crate::dl::clauses::Lemma;

impl Inspection<'_> {
    pub(super) fn check_constraints(&mut self, around: &Neighbourhood) {
        for neighbour in &around.neighbours {
            if !neighbour.merged.is_empty() {
                self.keep_apart(neighbour);
                self.pass_to_host(neighbour);
            }
            self.keep_roles_apart(neighbour);
            if neighbour.host == Slot::OWN {
                neighbour.roles.iter().for_each(|edge| self.send(Slot::OWN, edge));
            } else if self.theory.atoms.is_nominal(neighbour.host) {
                self.link_to_nominal(neighbour, &around.names);
            }
            self.findings.roles.extend(neighbour.roles.iter().map(|edge| edge.value));
            let slots = neighbour.merged.iter().map(|fact| fact.slot).chain([neighbour.host]);
            self.findings.nominals.extend(slots.filter(|&slot| self.theory.atoms.is_nominal(slot)));
        }
        around.limits.iter().for_each(|&limit| self.count(limit, &around.neighbours));
    }

    fn require(&mut self, body: &[Atom], head: Atom) {
        if !self.solver.is_true(head) {
            self.findings.lemmas.push(Lemma::new(body, &[head], &[]));
        }
    }

    /// The true `Exists` atoms among whose successors an element is, each with the reason.
    fn origins<'n>(
        &self,
        neighbour: &'n Neighbour,
    ) -> impl Iterator<Item = (Atom, &'n [Atom])> + Clone {
        let merged = neighbour.merged.iter().map(|fact| (fact.slot, &fact.why[..]));
        [(neighbour.host, &[][..])].into_iter().chain(merged).filter_map(|(slot, why)| {
            match self.theory.atoms.referent(slot) {
                Referent::Successor(origin) if self.solver.is_true(origin) => Some((origin, why)),
                _ => None,
            }
        })
    }

    /// The successors of one `Exists` atom are different.
    fn keep_apart(&mut self, neighbour: &Neighbour) {
        let mut origins: Vec<_> = self.origins(neighbour).collect();
        origins.sort_by_key(|origin| origin.0);
        if let Some(pair) = origins.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            let body = [&[pair[0].0], pair[0].1, pair[1].1].concat();
            self.findings.lemmas.push(Lemma::new(&body, &[], &[]));
        }
    }

    /// What is known of an element that exists anyway is put in terms of that element.
    fn pass_to_host(&mut self, neighbour: &Neighbour) {
        let host = neighbour.host;
        let is_successor =
            |this: &Self, slot| matches!(this.theory.atoms.referent(slot), Referent::Successor(_));
        if is_successor(self, host) {
            return;
        }
        for class in neighbour.classes.iter().filter(|it| it.slot != host && !it.value.is_top()) {
            let head = self.theory.atoms.at(host, class.value);
            self.require(&class.why, head);
        }
        if !self.theory.atoms.is_nominal(host) {
            for edge in neighbour.roles.iter().filter(|edge| edge.slot != host) {
                let head = self.theory.atoms.edge(host, edge.value);
                self.require(&edge.why, head);
            }
        }
        for other in &neighbour.merged {
            if !is_successor(self, other.slot) {
                let head = self.theory.atoms.equal(host, other.slot);
                self.require(&other.why, head);
            }
        }
    }

    fn keep_roles_apart(&mut self, neighbour: &Neighbour) {
        let (roles, proofs) = (&self.theory.roles, &self.theory.proofs);
        if !neighbour.roles.iter().any(|edge| roles.constraints(edge.value).is_exclusive) {
            return;
        }
        let under = |role| neighbour.roles.iter().find(|edge| roles.is_under(edge.value, role));
        for disjoint in roles.disjoint.iter().filter(|disjoint| proofs.holds(disjoint.cause)) {
            if let [Some(one), Some(other)] = disjoint.roles.map(under) {
                let mut lemma =
                    Lemma::new(&[&one.why[..], &other.why].concat(), &[], &[disjoint.cause]);
                lemma.premises.extend(self.why_under(one.value, disjoint.roles[0]));
                lemma.premises.extend(self.why_under(other.value, disjoint.roles[1]));
                self.findings.lemmas.push(lemma);
            }
        }
    }

    /// Propagates along an edge to the element itself or to a nominal.
    fn send(&mut self, target: Slot, edge: &Fact<Role>) {
        for position in 0..self.sent(edge.value).len() {
            let reached = self.sent(edge.value)[position];
            let head = self.theory.atoms.at(target, reached);
            if let Meaning::Reaches { role, filler } = self.theory.atoms.meaning(reached)
                && !self.solver.is_true(head)
            {
                let body = [&edge.why[..], &[filler]].concat();
                let lemma = Lemma::new(&body, &[head], &self.why_under(edge.value.inverse(), role));
                self.findings.lemmas.push(lemma);
            }
        }
    }

    fn link_to_nominal(&mut self, neighbour: &Neighbour, names: &[Atom]) {
        let nominal = neighbour.host;
        for edge in &neighbour.roles {
            self.send(nominal, edge);
            self.work += self.nominals.type_of(nominal).len();
            for &(class, global) in self.nominals.type_of(nominal) {
                for propagation in self.theory.propagated(edge.value, class) {
                    if !self.solver.is_true(propagation.head) {
                        let body = [&edge.why[..], &[global]].concat();
                        let premises = self.why_under(edge.value, propagation.role);
                        self.findings.lemmas.push(Lemma::new(
                            &body,
                            &[propagation.head],
                            &premises,
                        ));
                    }
                }
            }
            if !self.theory.roles.concerns_target(edge.value) {
                continue;
            }
            match names.iter().min().map(|&name| (name, self.theory.atoms.meaning(name))) {
                Some((name, Meaning::Is(own))) => {
                    let back = self.theory.atoms.edge(own, edge.value.inverse());
                    let head = self.theory.atoms.at(nominal, back);
                    self.require(&[&edge.why[..], &[name]].concat(), head);
                }
                _ => self.name_if_counted(nominal, edge),
            }
        }
    }

    /// A context stands for any number of elements. If a nominal counts them and allows only so many,
    /// each must be one of that many further nominals.
    fn name_if_counted(&mut self, nominal: Slot, edge: &Fact<Role>) {
        for (limit, global) in self.nominals.type_of(nominal).to_vec() {
            if let Meaning::AtMost { role, filler, count } = self.theory.atoms.meaning(limit)
                && self.theory.roles.is_under(edge.value.inverse(), role)
                && self.solver.is_true(filler)
            {
                let names = self.nominals.names_for(global, count, &mut self.theory.atoms);
                let body = [&edge.why[..], &[global, filler]].concat();
                let lemma = Lemma::new(&body, &names, &self.why_under(edge.value.inverse(), role));
                self.work += 8 * names.len();
                self.findings.lemmas.push(lemma);
            }
        }
    }

    /// Of any neighbours that are one too many, two are equal.
    fn count(&mut self, limit: Atom, neighbours: &[Neighbour]) {
        let Meaning::AtMost { role, filler, count } = self.theory.atoms.meaning(limit) else {
            return;
        };
        self.work += neighbours.len() / 4;
        let mut counted = Vec::new();
        for neighbour in neighbours {
            let fits = |edge: &&Fact<Role>| self.theory.roles.is_under(edge.value, role);
            let Some(edge) = neighbour.roles.iter().find(fits) else { continue };
            let mut why = edge.why.clone();
            match self.theory.atoms.referent(neighbour.host) {
                _ if filler.is_top() => {}
                Referent::Successor(_) => match neighbour.class(filler) {
                    Some(class) => why.extend_from_slice(&class.why),
                    None => continue,
                },
                _ => match self.theory.atoms.at(neighbour.host, filler) {
                    holds if self.solver.is_true(holds) => why.push(holds),
                    _ => continue,
                },
            }
            counted.push((neighbour, edge.value, why));
        }
        let Some((allowed, surplus)) = counted.split_at_checked(count as usize) else { return };
        // Where there is no choice, all merges can be made at once.
        for last in surplus.iter().take(if count == 1 { usize::MAX } else { 1 }) {
            let mut lemma = Lemma::new(&[limit], &[], &[]);
            for (position, (neighbour, edge, why)) in allowed.iter().chain([last]).enumerate() {
                lemma.body.extend_from_slice(why);
                lemma.premises.extend(self.why_under(*edge, role));
                for (earlier, ..) in &allowed[..position] {
                    match self.why_different(earlier, neighbour) {
                        Some(why) => lemma.body.extend(why),
                        None => {
                            lemma.head.push(self.theory.atoms.equal(earlier.host, neighbour.host))
                        }
                    }
                }
                self.work += 4 * position;
            }
            self.findings.lemmas.push(lemma);
        }
    }

    fn why_different(&self, one: &Neighbour, other: &Neighbour) -> Option<Vec<Atom>> {
        self.origins(one).find_map(|(origin, why)| {
            let (_, other_why) = self.origins(other).find(|it| it.0 == origin)?;
            Some([&[origin], why, other_why].concat())
        })
    }
}
