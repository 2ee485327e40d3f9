//! Derives, in parallel and without recording inferences, all that some root classes can reach.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

use super::context::{Conclusions, Context, Contexts, Link, Predecessors};
use super::index::Index;
use super::individuals::{Individuals, Mention};
use super::normal_form::Node;
use crate::budget::{Halt, Meter};
use crate::collections::{HashMap, joined, lock};

/// A round with fewer contexts than this runs on the calling thread: to start threads takes
/// about as long as to run that many.
const PARALLEL_FROM: usize = 48;
/// After this many runs, a lone worker hands its stack to the next round, for others to share:
/// one root can lead to most of an ontology.
const LONE_RUNS: usize = 512;
/// Contexts that a worker takes from the round at once. Neighbours share most of their successors,
/// so that workers seldom wait for one another.
const BATCH: usize = 16;

#[derive(Debug)]
pub(super) struct Saturation {
    pub index: Index,
    contexts: Contexts,
    /// Contexts that a halted run left scheduled. The lock also keeps runs apart.
    unfinished: Mutex<Vec<Node>>,
    /// Whether every context that exists is complete.
    is_at_rest: AtomicBool,
    individuals: OnceLock<Individuals>,
}

#[derive(Clone, Copy)]
enum Task {
    Start(Node),
    Resume(Node),
}

impl Saturation {
    pub fn new(index: Index) -> Self {
        Self {
            contexts: Contexts::new(index.nodes),
            index,
            unfinished: Mutex::default(),
            is_at_rest: AtomicBool::new(true),
            individuals: OnceLock::new(),
        }
    }

    pub fn context(&self, root: Node) -> Option<&Context> {
        self.contexts.get(root)
    }

    pub fn roots(&self) -> impl Iterator<Item = Node> {
        (0..self.index.nodes).map(Node::at).filter(|&root| self.context(root).is_some())
    }

    pub fn holds(&self, root: Node, node: Node) -> bool {
        self.contexts.holds(root, node)
    }

    pub fn individuals(&self) -> &Individuals {
        self.individuals.get().expect("saturation comes before any question")
    }

    /// Completes the contexts of `roots` and all that they link to. A complete context never changes.
    pub fn saturate(&self, roots: &[Node], meter: &mut Meter) -> Result<(), Halt> {
        let all_exist = roots.iter().all(|&root| self.context(root).is_some());
        if all_exist && self.individuals.get().is_some() && self.is_at_rest.load(Ordering::SeqCst) {
            return Ok(());
        }
        let mut unfinished = lock(&self.unfinished);
        self.is_at_rest.store(false, Ordering::SeqCst);
        if self.individuals.get().is_none() {
            let individuals = self.settle_individuals(&mut unfinished, meter)?;
            self.individuals.get_or_init(|| individuals);
        }
        self.run(roots, &self.individuals().aliases, &mut unfinished, meter)?;
        self.is_at_rest.store(true, Ordering::SeqCst);
        Ok(())
    }

    /// What holds of individuals holds in every context, so it is settled before any other is made.
    fn settle_individuals(
        &self,
        unfinished: &mut Vec<Node>,
        meter: &mut Meter,
    ) -> Result<Individuals, Halt> {
        let roots: Vec<Node> =
            [Node::TOP].into_iter().chain(self.index.nominals.iter().copied()).collect();
        let mut known = Individuals::default();
        loop {
            self.run(&roots, &known.aliases, unfinished, meter)?;
            let found = Individuals::survey(&self.index, &self.contexts, &roots);
            if found.aliases == known.aliases {
                return Ok(found);
            }
            for &Mention { context, nominal } in &found.mentions {
                let nodes = found.aliases.get(&nominal).cloned().unwrap_or_default();
                if self.existing(context).deliver(&Conclusions { nodes, links: Vec::new() }) {
                    unfinished.push(context);
                }
            }
            known = found;
        }
    }

    /// Works in rounds. New contexts are run depth first, so that most are complete before anyone
    /// reads them; a context that is woken again waits for the next round, to take its news in bulk.
    fn run(
        &self,
        roots: &[Node],
        aliases: &HashMap<Node, Vec<Node>>,
        unfinished: &mut Vec<Node>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let mut round: Vec<Task> = unfinished.drain(..).map(Task::Resume).collect();
        round.extend(roots.iter().copied().map(Task::Start));
        while !round.is_empty() {
            meter.check().inspect_err(|_| unfinished.extend(resumed(&round)))?;
            let taken = AtomicUsize::new(0);
            let is_lone = round.len() < PARALLEL_FROM;
            let work = |meter: &mut Meter| {
                let mut worker =
                    Worker::new(self, aliases, if is_lone { LONE_RUNS } else { usize::MAX });
                let outcome = worker.work_through(&round, &taken, meter);
                (worker.woken, outcome)
            };
            // Not rayon: while it waited, this thread would steal a query that needs the lock it holds.
            let outcomes = std::thread::scope(|scope| {
                let helpers = if is_lone { 0 } else { meter.threads() - 1 };
                let spawn = |mut meter| {
                    std::thread::Builder::new().spawn_scoped(scope, move || work(&mut meter))
                };
                let helpers: Vec<_> =
                    (0..helpers).filter_map(|_| spawn(meter.clone()).ok()).collect();
                let mut outcomes = vec![work(meter)];
                outcomes.extend(helpers.into_iter().map(joined));
                outcomes
            });
            let untouched = &round[taken.into_inner().min(round.len())..];
            let woken = outcomes.iter().flat_map(|outcome| outcome.0.iter().copied());
            if let Some(halt) = outcomes.iter().find_map(|outcome| outcome.1.err()) {
                unfinished.extend(woken.chain(resumed(untouched)));
                return Err(halt);
            }
            round = woken.map(Task::Resume).collect();
        }
        Ok(())
    }

    pub fn existing(&self, root: Node) -> &Context {
        self.context(root).expect("a context is created before it is scheduled, linked to or read")
    }

    /// Whether a link's target is worth saturating.
    pub fn is_followed(&self, link: Link) -> bool {
        let uses = self.index.uses(link.role);
        // Links are what shows that a class has instances, which bears on individuals.
        self.index.has_bottom
            || !self.index.nominals.is_empty()
            || uses.is_matched
            || uses.ends_a_composition
    }
}

fn resumed(tasks: &[Task]) -> impl Iterator<Item = Node> {
    tasks.iter().filter_map(|task| match *task {
        Task::Start(_) => None,
        Task::Resume(root) => Some(root),
    })
}

struct Worker<'a> {
    saturation: &'a Saturation,
    aliases: &'a HashMap<Node, Vec<Node>>,
    runs_left: usize,
    stack: Vec<Node>,
    woken: Vec<Node>,
    todo: Conclusions,
    shown: Conclusions,
    offer: Conclusions,
}

impl<'a> Worker<'a> {
    fn new(
        saturation: &'a Saturation,
        aliases: &'a HashMap<Node, Vec<Node>>,
        runs_left: usize,
    ) -> Self {
        let (todo, shown, offer) = Default::default();
        Self {
            saturation,
            aliases,
            runs_left,
            stack: Vec::new(),
            woken: Vec::new(),
            todo,
            shown,
            offer,
        }
    }

    fn work_through(
        &mut self,
        round: &[Task],
        taken: &AtomicUsize,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let mut outcome = Ok(());
        while outcome.is_ok() {
            let start = taken.fetch_add(BATCH, Ordering::Relaxed).min(round.len());
            let batch = &round[start..round.len().min(start + BATCH)];
            if batch.is_empty() {
                break;
            }
            for &task in batch {
                match task {
                    Task::Start(root) if !self.saturation.contexts.create(root) => {}
                    Task::Start(root) | Task::Resume(root) => self.stack.push(root),
                }
                while outcome.is_ok() && self.runs_left > 0 {
                    let Some(root) = self.stack.pop() else { break };
                    self.runs_left -= 1;
                    outcome = meter.spend(self.run(root));
                }
                self.woken.extend(self.stack.drain(..).rev());
            }
        }
        outcome
    }

    /// Runs a context until it has nothing to do, or until it has new contexts to wait for.
    fn run(&mut self, root: Node) -> usize {
        let saturation = self.saturation;
        let context = saturation.existing(root);
        let mut facts = context.facts.write().unwrap_or_else(PoisonError::into_inner);
        if facts.nodes.is_empty() {
            self.todo.nodes.extend([Node::TOP, root]);
        }
        let mut work = 0;
        loop {
            self.todo.add(&std::mem::take(&mut lock(&context.inbox).todo));
            work +=
                facts.close(root, &saturation.index, self.aliases, &mut self.todo, &mut self.shown);
            let new_links = facts.links[facts.announced..]
                .iter()
                .copied()
                .filter(|&link| saturation.is_followed(link));

            let height = self.stack.len();
            self.stack.push(root);
            self.stack.extend(
                new_links
                    .clone()
                    .map(|link| link.target)
                    .filter(|&it| saturation.contexts.create(it)),
            );
            if self.stack.len() > height + 1 {
                return work + self.publish(context);
            }
            self.stack.pop();

            new_links.for_each(|link| self.announce(root, link));
            facts.announced = facts.links.len();
            if self.todo.is_empty() {
                work += self.publish(context);
                let mut inbox = lock(&context.inbox);
                if inbox.todo.is_empty() {
                    inbox.scheduled = false;
                    return work;
                }
            }
        }
    }

    /// Joins the predecessors of a link's target, and takes what that has been offered so far.
    fn announce(&mut self, root: Node, link: Link) {
        let mut outbox = lock(&self.saturation.existing(link.target).outbox);
        let position = outbox.predecessors.iter().position(|group| group.role == link.role);
        let position = position.unwrap_or_else(|| {
            self.offer.clear();
            self.offer.add_offer(&self.saturation.index, link.role, &outbox.shown);
            outbox.predecessors.reserve_exact(1);
            outbox.predecessors.push(Predecessors {
                role: link.role,
                roots: Vec::new(),
                offer: self.offer.clone(),
            });
            outbox.predecessors.len() - 1
        });
        let group = &mut outbox.predecessors[position];
        group.roots.push(root);
        self.todo.add(&group.offer);
    }

    /// Shows a context's new conclusions to its predecessors.
    fn publish(&mut self, context: &Context) -> usize {
        let mut work = 0;
        if self.shown.is_empty() {
            return work;
        }
        let mut outbox = lock(&context.outbox);
        for group in &mut outbox.predecessors {
            self.offer.clear();
            self.offer.add_offer(&self.saturation.index, group.role, &self.shown);
            if !self.offer.is_empty() {
                group.offer.add(&self.offer);
                work += group.roots.len();
                let roots = group.roots.iter().copied();
                self.woken
                    .extend(roots.filter(|&it| self.saturation.existing(it).deliver(&self.offer)));
            }
        }
        outbox.shown.add(&self.shown);
        self.shown.clear();
        work
    }
}
