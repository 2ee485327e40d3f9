//! Grows a signature and its module together.
//!
//! A local statement watches the names that make it local, as a clause in a SAT solver watches
//! literals, and is looked at again only when one of them joins the signature. Counters would have to
//! visit every mention of `part_of` for each module.

use super::{Outside, Polarity, Reading, each_name};
use crate::collections::{HashMap, HashSet, Lists};
use crate::ontology::{Term, Terms};

/// An axiom, or one of the inclusions that an axiom is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Statement {
    Axiom(Term),
    Inclusion(Term, Term),
}

impl Statement {
    pub fn each_name(self, terms: &Terms, visit: &mut impl FnMut(Term, Polarity)) {
        match self {
            Statement::Axiom(axiom) => each_name(terms, axiom, Polarity::Positive, visit),
            Statement::Inclusion(sub, sup) => {
                each_name(terms, sub, Polarity::Negative, visit);
                each_name(terms, sup, Polarity::Positive, visit);
            }
        }
    }
}

/// What each of some statements watches while all names are read as empty.
#[derive(Debug)]
pub(crate) struct Watches {
    by_name: Lists<u32>,
    /// The statements that are not local even then, such as assertions.
    pub never_local: Vec<usize>,
}

impl Watches {
    pub fn new(terms: &Terms, statements: &[Statement]) -> Self {
        let mut reading = Reading::new(terms, Outside::Empty);
        let (mut pairs, mut never_local) = (Vec::with_capacity(statements.len()), Vec::new());
        for (position, &statement) in statements.iter().enumerate() {
            if reading.is_local(statement) {
                pairs.extend(reading.witnesses.iter().map(|&name| (name, position as u32)));
            } else {
                never_local.push(position);
            }
        }
        let pairs = pairs.iter().map(|&(name, position)| (name.index(), position));
        Self { by_name: Lists::grouped(terms.len(), pairs), never_local }
    }

    /// A name that only a query has is watched by nothing.
    fn of(&self, name: Term) -> &[u32] {
        if name.index() < self.by_name.len() { &self.by_name[name.index()] } else { &[] }
    }
}

/// A module in the making. Statements go by their positions.
pub(crate) struct Closure<'a> {
    terms: &'a Terms,
    statements: &'a [Statement],
    reading: Reading<'a>,
    /// The occurrences that bring a name into the signature.
    joining: Option<Polarity>,
    members: HashSet<usize>,
    /// Names that have joined, and whose watchers have yet to be looked at.
    joined: Vec<Term>,
    /// The watches that were set on the way: linked lists of statements, by their last entries.
    last_watch: HashMap<Term, usize>,
    watches: Vec<(usize, Option<usize>)>,
    /// The number of locality tests so far.
    pub work: usize,
}

impl<'a> Closure<'a> {
    pub fn new(terms: &'a Terms, statements: &'a [Statement], outside: Outside) -> Self {
        Self {
            terms,
            statements,
            reading: Reading::new(terms, outside),
            joining: None,
            members: HashSet::default(),
            joined: Vec::new(),
            last_watch: HashMap::default(),
            watches: Vec::new(),
            work: 0,
        }
    }

    /// Keeps a name outside while reading it so cannot make a member false: an empty name that is only
    /// tested, a full one that is only asserted. The result is smaller than a locality module, and
    /// serves only queries whose names are given with the same care.
    pub fn by_polarity(self) -> Self {
        let is_empty = self.reading.outside == Outside::Empty;
        Self {
            joining: Some(if is_empty { Polarity::Positive } else { Polarity::Negative }),
            ..self
        }
    }

    /// Finds the ⊥-module among the statements that `is_admitted` picks. Gives up, and returns false,
    /// as soon as `goes_on` refuses a name that joins the signature.
    pub fn grow_watched(
        &mut self,
        watches: &Watches,
        signature: &[Term],
        is_admitted: impl Fn(usize) -> bool,
        goes_on: impl FnMut(Term) -> bool,
    ) -> bool {
        self.grow_from(watches, &watches.never_local, signature, is_admitted, goes_on)
    }

    /// As [`Closure::grow_watched`], with only `start` of the statements that are never local.
    pub fn grow_from(
        &mut self,
        watches: &Watches,
        start: &[usize],
        signature: &[Term],
        is_admitted: impl Fn(usize) -> bool,
        mut goes_on: impl FnMut(Term) -> bool,
    ) -> bool {
        debug_assert_eq!(self.reading.outside, Outside::Empty);
        signature.iter().for_each(|&name| self.join(name));
        start.iter().filter(|&&it| is_admitted(it)).for_each(|&it| self.test(it));
        let mut woken = Vec::new();
        while let Some(name) = self.joined.pop() {
            if !goes_on(name) {
                return false;
            }
            woken.extend(
                watches.of(name).iter().map(|&it| it as usize).filter(|&it| is_admitted(it)),
            );
            self.wake(name, &mut woken);
        }
        true
    }

    /// Finds the module among some statements, each of which is looked at.
    pub fn grow_among(&mut self, candidates: &[usize], signature: &[Term]) {
        self.reading.signature.extend(signature);
        candidates.iter().for_each(|&statement| self.test(statement));
        let mut woken = Vec::new();
        while let Some(name) = self.joined.pop() {
            self.wake(name, &mut woken);
        }
    }

    pub fn signature(&self) -> &HashSet<Term> {
        &self.reading.signature
    }

    /// In order.
    pub fn into_members(self) -> Vec<usize> {
        let mut members: Vec<usize> = self.members.into_iter().collect();
        members.sort_unstable();
        members
    }

    fn join(&mut self, name: Term) {
        if self.reading.signature.insert(name) {
            self.joined.push(name);
        }
    }

    /// Tests `woken` and those that came to watch `name`, each once however often it watches.
    fn wake(&mut self, name: Term, woken: &mut Vec<usize>) {
        let mut next = self.last_watch.remove(&name);
        while let Some((statement, earlier)) = next.map(|entry| self.watches[entry]) {
            woken.push(statement);
            next = earlier;
        }
        woken.sort_unstable();
        woken.dedup();
        woken.drain(..).for_each(|statement| self.test(statement));
    }

    fn test(&mut self, position: usize) {
        self.work += 1;
        if self.members.contains(&position) {
            return;
        }
        let statement = self.statements[position];
        if self.reading.is_local(statement) {
            for &name in &self.reading.witnesses {
                let earlier = self.last_watch.insert(name, self.watches.len());
                self.watches.push((position, earlier));
            }
        } else {
            self.members.insert(position);
            statement.each_name(self.terms, &mut |name, polarity| {
                if self.joining.is_none_or(|side| polarity.includes(side)) {
                    self.join(name);
                }
            });
        }
    }
}
