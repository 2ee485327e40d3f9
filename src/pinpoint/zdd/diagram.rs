//! Zero-suppressed decision diagrams of antichains: families in which no set contains another.

use std::ops::Range;

use super::bands::Bands;
use super::sift::Sifter;
use crate::budget::{Halt, Meter, Stop};
use crate::collections::{Stamps, id_type};
use crate::horn::{Family, Var};

id_type! {
    /// A node, and so the family of sets of levels that it stands for. Equal families have equal ids.
    pub(super) struct NodeId
}

id_type! {
    /// A variable, by its place in the order. Smaller levels are nearer the root.
    pub(super) struct Level
}

/// No set.
pub(super) const EMPTY: NodeId = NodeId(0);
/// The empty set alone.
pub(super) const UNIT: NodeId = NodeId(1);
const TERMINAL_LEVEL: Level = Level(u32::MAX);

/// Room for the nodes of a typical query, which is little enough to clear in a microsecond.
const FIRST_CAPACITY: usize = 512;
/// A larger cache of results would be slower to miss in than recomputing is.
const LARGEST_CACHE: usize = 1 << 21;
/// From this many nodes on, doubling takes megabytes, and is checked against the memory limit beforehand.
const LARGE: usize = 1 << 17;
/// A sweep over all nodes pays for this many at a time.
const SWEEP_CHUNK: usize = 1 << 12;

/// The sets of `without`, and those of `with` each with `level` added.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Node {
    pub level: Level,
    pub without: NodeId,
    pub with: NodeId,
}

impl Node {
    /// The sets of this node, whose id is `own`, without and with a level that is not below its own.
    #[inline]
    pub fn sides(self, own: NodeId, level: Level) -> [NodeId; 2] {
        if self.level == level { [self.without, self.with] } else { [own, EMPTY] }
    }

    #[inline]
    fn slot(self, slots: usize) -> usize {
        slot(self.without.0, self.with.0, self.level.0, slots)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operation {
    Merge,
    GivenTop,
    Product,
    WithoutSupersets,
    Lacking,
    Having,
    HittingSets,
    Difference,
}

/// An operation with its operands.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Call {
    operation: Operation,
    family: NodeId,
    /// The number of a node or of a level.
    other: u32,
}

impl Call {
    #[inline]
    fn slot(self, slots: usize) -> usize {
        slot(self.family.0, self.other, self.operation as u32, slots)
    }
}

#[derive(Clone, Copy)]
struct Memo {
    call: Call,
    result: NodeId,
}

/// True, and never asked for.
const NO_MEMO: Memo = Memo {
    call: Call { operation: Operation::Merge, family: EMPTY, other: EMPTY.0 },
    result: EMPTY,
};

/// What lasts from one turn to the next.
pub(super) struct Store {
    /// Children come before their parents.
    nodes: Vec<Node>,
    bands: Bands,
    /// Open addressing over `nodes`, at most half full. `EMPTY` marks a free slot.
    table: Vec<NodeId>,
    memos: Vec<Memo>,
    /// Operations that had to be computed.
    steps: usize,
    visited: Stamps,
    open: Vec<NodeId>,
    /// It has the nodes while it lasts.
    sifter: Option<Sifter>,
}

#[cfg(test)]
impl Default for Store {
    fn default() -> Self {
        Self::new(0)
    }
}

impl Store {
    /// For families over about so many selectors.
    pub fn new(selectors: usize) -> Self {
        let mut nodes = Vec::with_capacity(FIRST_CAPACITY);
        nodes.extend([EMPTY, UNIT].map(|terminal| Node {
            level: TERMINAL_LEVEL,
            without: terminal,
            with: EMPTY,
        }));
        let (table, memos) = (vec![EMPTY; 2 * FIRST_CAPACITY], vec![NO_MEMO; FIRST_CAPACITY]);
        Self {
            nodes,
            bands: Bands::new(selectors, FIRST_CAPACITY),
            table,
            memos,
            steps: 0,
            visited: Stamps::new(0),
            open: Vec::new(),
            sifter: None,
        }
    }
}

/// A store at work, for one turn.
pub(super) struct Diagrams<'m, 'b> {
    store: Store,
    /// The step at which a trial is given up.
    last_step: usize,
    meter: &'m mut Meter<'b>,
    /// Once set, operations return at once with meaningless results: cheaper than a `Result` from each.
    halt: Option<Halt>,
}

/// A multiplicative hash into a power of two of slots.
#[inline]
pub(super) fn slot(a: u32, b: u32, c: u32, slots: usize) -> usize {
    let key =
        (u64::from(a) << 32 | u64::from(b)) ^ u64::from(c).wrapping_mul(0xc2b2_ae3d_27d4_eb4f);
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - slots.trailing_zeros())) as usize
}

/// Pays for work that cannot be left half done and resumed. The end of a turn waits until it is over.
fn pay(meter: &mut Meter, work: usize) -> Result<(), Stop> {
    match meter.spend(work) {
        Err(Halt::Stop(stop)) => Err(stop),
        Ok(()) | Err(Halt::Yield) => Ok(()),
    }
}

/// Pays for a sweep that has come to `position`.
#[inline]
fn pay_sweep(meter: &mut Meter, position: usize) -> Result<(), Stop> {
    if position.is_multiple_of(SWEEP_CHUNK) { pay(meter, SWEEP_CHUNK / 2) } else { Ok(()) }
}

impl<'m, 'b> Diagrams<'m, 'b> {
    pub fn new(store: Store, meter: &'m mut Meter<'b>) -> Self {
        Self { store, last_step: usize::MAX, meter, halt: None }
    }

    pub fn into_store(self) -> Store {
        self.store
    }

    /// Whether the results so far mean anything.
    pub fn status(&self) -> Result<(), Halt> {
        self.halt.map_or(Ok(()), Err)
    }

    pub fn steps(&self) -> usize {
        self.store.steps
    }

    pub fn len(&self) -> usize {
        self.store.nodes.len()
    }

    #[inline]
    pub fn get(&self, family: NodeId) -> Node {
        self.store.nodes[family.index()]
    }

    /// False only if no set of `family` contains one of `others`.
    #[inline]
    pub fn may_contain(&self, family: NodeId, others: NodeId) -> bool {
        self.store.bands.may_contain(family.index(), others.index())
    }

    #[inline]
    pub fn node(&mut self, level: Level, without: NodeId, with: NodeId) -> NodeId {
        if with == EMPTY {
            return without;
        }
        let node = Node { level, without, with };
        let Store { nodes, bands, table, .. } = &mut self.store;
        debug_assert!(level < nodes[without.index()].level.min(nodes[with.index()].level));
        let mut at = node.slot(table.len());
        while table[at] != EMPTY {
            if nodes[table[at].index()] == node {
                return table[at];
            }
            at = (at + 1) & (table.len() - 1);
        }
        if matches!(self.halt, Some(Halt::Stop(_))) {
            return EMPTY;
        }
        let new = NodeId::at(nodes.len());
        table[at] = new;
        nodes.push(node);
        bands.push(node);
        if 2 * nodes.len() >= table.len() {
            self.halt = self.grow().err().or(self.halt);
        }
        new
    }

    #[cold]
    fn grow(&mut self) -> Result<(), Halt> {
        let slots = 2 * self.store.table.len();
        if self.len() >= LARGE {
            // The new table, and the nodes with their bands and stamps until it is half full.
            self.meter.reserve(slots * 4 + self.len() * 48)?;
        }
        self.rehash(slots)
    }

    #[cold]
    fn widen_cache(&mut self) {
        let size = LARGEST_CACHE.min(4 * self.store.memos.len());
        for memo in std::mem::replace(&mut self.store.memos, vec![NO_MEMO; size]) {
            self.store.memos[memo.call.slot(size)] = memo;
        }
    }

    fn rehash(&mut self, slots: usize) -> Result<(), Halt> {
        let Store { nodes, table, .. } = &mut self.store;
        *table = vec![EMPTY; slots];
        for (family, node) in nodes.iter().enumerate().skip(2) {
            let mut at = node.slot(slots);
            while table[at] != EMPTY {
                at = (at + 1) & (slots - 1);
            }
            table[at] = NodeId::at(family);
            pay_sweep(self.meter, family)?;
        }
        Ok(())
    }

    /// The result of an operation, from the cache or else from `compute`. `other` is the number of its
    /// second operand, a node or a level.
    #[inline]
    pub fn memoised(
        &mut self,
        operation: Operation,
        family: NodeId,
        other: u32,
        compute: impl FnOnce(&mut Self) -> NodeId,
    ) -> NodeId {
        let call = Call { operation, family, other };
        let memo = self.store.memos[call.slot(self.store.memos.len())];
        if memo.call == call {
            return memo.result;
        }
        if self.is_void() {
            return EMPTY;
        }
        self.halt = self.meter.spend(2).err();
        self.store.steps += 1;
        // The cache follows the work and not the nodes: most comparisons of two families make none.
        if self.store.steps > 2 * self.store.memos.len() && self.store.memos.len() < LARGEST_CACHE {
            self.widen_cache();
        }
        let result = compute(self);
        if !self.is_void() {
            let at = call.slot(self.store.memos.len());
            self.store.memos[at] = Memo { call, result };
        }
        result
    }

    #[inline]
    fn is_void(&self) -> bool {
        self.store.steps > self.last_step || self.halt.is_some()
    }

    /// Runs operations unless they take more than `steps`. What they did stays in the cache.
    pub fn trial<T>(
        &mut self,
        steps: usize,
        operations: impl FnOnce(&mut Self) -> T,
    ) -> Result<Option<T>, Halt> {
        self.last_step = self.store.steps.saturating_add(steps);
        let result = operations(self);
        let result = (!self.is_void()).then_some(result);
        self.last_step = usize::MAX;
        self.status().map(|()| result)
    }

    /// Calls `visit` with the level of each node of a family.
    pub fn walk(&mut self, family: NodeId, mut visit: impl FnMut(Level)) -> Result<(), Stop> {
        let Store { nodes, visited, open, steps, .. } = &mut self.store;
        visited.grow(nodes.len());
        visited.clear();
        open.push(family);
        let before = *steps;
        while let Some(mut at) = open.pop() {
            while at > UNIT && visited.insert(at.index()) {
                let node = nodes[at.index()];
                visit(node.level);
                *steps += 1;
                open.push(node.without);
                at = node.with;
            }
        }
        pay(self.meter, *steps - before)
    }

    /// Copies a family out, with `var` for each level.
    pub fn export(&mut self, root: NodeId, var: impl Fn(Level) -> Var) -> Result<Family, Halt> {
        let is_reached = self.reachable(&[root])?;
        let (mut family, mut copies) = (Family::default(), vec![Family::EMPTY; self.len()]);
        copies[UNIT.index()] = Family::UNIT;
        for at in (2..self.len()).filter(|&at| is_reached[at]) {
            let node = self.store.nodes[at];
            copies[at] = family.branch(
                Some(var(node.level)),
                copies[node.with.index()],
                copies[node.without.index()],
            );
        }
        family.root = copies[root.index()];
        Ok(family)
    }

    /// By node, whether `roots` reach it.
    fn reachable(&mut self, roots: &[NodeId]) -> Result<Vec<bool>, Halt> {
        self.status()?;
        let mut is_reached = vec![false; self.len()];
        roots.iter().for_each(|root| is_reached[root.index()] = true);
        // Children come before their parents, so one sweep down marks them all.
        for (at, node) in self.store.nodes.iter().enumerate().skip(2).rev() {
            if is_reached[at] {
                is_reached[node.without.index()] = true;
                is_reached[node.with.index()] = true;
            }
        }
        pay(self.meter, is_reached.len() / 16)?;
        Ok(is_reached)
    }

    /// Frees every node that `roots` do not reach, and updates them.
    pub fn collect_garbage(&mut self, roots: [&mut [NodeId]; 2]) -> Result<(), Halt> {
        let is_reached = self.reachable(&roots.concat())?;
        let nodes = &mut self.store.nodes;
        let (mut moved, mut kept) = (vec![EMPTY; nodes.len()], 2);
        moved[UNIT.index()] = UNIT;
        for at in (2..nodes.len()).filter(|&at| is_reached[at]) {
            let Node { level, without, with } = nodes[at];
            nodes[kept] =
                Node { level, without: moved[without.index()], with: moved[with.index()] };
            moved[at] = NodeId::at(kept);
            pay_sweep(self.meter, kept)?;
            kept += 1;
        }
        nodes.truncate(kept);
        roots.into_iter().flatten().for_each(|root| *root = moved[root.index()]);
        self.store.memos.fill(NO_MEMO);
        self.store.bands.renew(&self.store.nodes);
        self.rehash(self.store.table.len())
    }

    /// Whether [`Diagrams::sift`] was halted. Nothing else can be done until it has been called again.
    pub fn is_sifting(&self) -> bool {
        self.store.sifter.is_some()
    }

    /// Reorders the last levels, `movable`, with `allowance` of work. The garbage has just been
    /// collected. Updates `roots`, and returns the new level of each old one.
    pub fn sift(
        &mut self,
        roots: [&mut [NodeId]; 2],
        movable: Range<Level>,
        allowance: usize,
    ) -> Result<Vec<Level>, Halt> {
        let Store { nodes, sifter, .. } = &mut self.store;
        let mut running = sifter.take().unwrap_or_else(|| {
            Sifter::new(std::mem::take(nodes), &roots.concat(), movable, allowance)
        });
        if let Err(halt) = running.sift(self.meter) {
            *sifter = Some(running);
            return Err(halt);
        }
        let levels;
        (*nodes, levels) = running.finish(roots.into_iter().flatten());
        self.store.bands.renew(&self.store.nodes);
        self.rehash(self.store.table.len()).map(|()| levels)
    }
}

#[cfg(test)]
impl Store {
    /// Pretends that so many more steps have been taken.
    pub fn age(&mut self, steps: usize) {
        self.steps += steps;
    }
}

#[cfg(test)]
impl Diagrams<'_, '_> {
    /// The diagram of an antichain, with each variable at the level of its number. It uses no algebra.
    pub fn of_sets(&mut self, sets: &crate::horn::naive::Sets) -> NodeId {
        let Some(&top) = sets.iter().flatten().min() else { return NodeId::at(sets.len()) };
        let without = sets.iter().filter(|set| !set.contains(&top)).cloned().collect();
        let with =
            sets.iter().filter_map(|set| set.strip_prefix(&[top])).map(<[Var]>::to_vec).collect();
        let (without, with) = (self.of_sets(&without), self.of_sets(&with));
        self.node(Level(top.0), without, with)
    }
}
