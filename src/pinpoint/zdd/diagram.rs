//! Zero-suppressed decision diagrams of antichains: families in which no set contains another.

use crate::budget::{Halt, Meter};
use crate::collections::Stamps;
use crate::horn::{Family, Var};

/// A family of sets of levels.
pub(super) type Ref = u32;
pub(super) const EMPTY: Ref = 0;
pub(super) const UNIT: Ref = 1;

const TERMINAL_LEVEL: u32 = u32::MAX;
const FIRST_CAPACITY: usize = 512;
/// A larger cache of results would be slower to miss in than recomputing is.
const LARGEST_CACHE: usize = 1 << 20;
/// From this many nodes on, growth is checked against the memory limit beforehand.
const LARGE: usize = 1 << 17;

/// The sets of `without`, and those of `with` each with `level` added. Smaller levels are nearer the root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ZddNode {
    pub level: u32,
    pub without: Ref,
    pub with: Ref,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operation {
    Union,
    Product,
    WithoutSupersets,
    Lacking,
    Having,
    HittingSets,
    Difference,
}

#[derive(Clone, Copy)]
struct Memo {
    operation: Operation,
    operands: (Ref, Ref),
    result: Ref,
}

/// True, and never asked for.
const NO_MEMO: Memo = Memo { operation: Operation::Union, operands: (EMPTY, EMPTY), result: EMPTY };

pub(super) struct Diagrams<'m, 'b> {
    nodes: Vec<ZddNode>,
    /// Open addressing over `nodes`, at most half full. `EMPTY` marks a free slot.
    table: Vec<Ref>,
    memos: Vec<Memo>,
    /// Operations that had to be computed, and the number at which a trial is given up.
    steps: usize,
    last_step: usize,
    visited: Stamps,
    open: Vec<Ref>,
    meter: &'m mut Meter<'b>,
    /// Once set, operations return at once with meaningless results: cheaper than a `Result` from each.
    halt: Option<Halt>,
}

#[inline]
fn slot(a: u32, b: u32, c: u32, slots: usize) -> usize {
    let key =
        (u64::from(a) << 32 | u64::from(b)) ^ u64::from(c).wrapping_mul(0xc2b2_ae3d_27d4_eb4f);
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - slots.trailing_zeros())) as usize
}

impl<'m, 'b> Diagrams<'m, 'b> {
    pub fn new(meter: &'m mut Meter<'b>) -> Self {
        let mut nodes = Vec::with_capacity(FIRST_CAPACITY);
        nodes.extend([EMPTY, UNIT].map(|terminal| ZddNode {
            level: TERMINAL_LEVEL,
            without: terminal,
            with: EMPTY,
        }));
        let (table, memos) = (vec![EMPTY; 2 * FIRST_CAPACITY], vec![NO_MEMO; FIRST_CAPACITY]);
        Self {
            nodes,
            table,
            memos,
            steps: 0,
            last_step: usize::MAX,
            visited: Stamps::new(0),
            open: Vec::new(),
            meter,
            halt: None,
        }
    }

    /// Whether the results so far mean anything.
    pub fn status(&self) -> Result<(), Halt> {
        self.halt.map_or(Ok(()), Err)
    }

    pub fn steps(&self) -> usize {
        self.steps
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub fn get(&self, family: Ref) -> ZddNode {
        self.nodes[family as usize]
    }

    #[inline]
    pub fn node(&mut self, level: u32, without: Ref, with: Ref) -> Ref {
        if with == EMPTY {
            return without;
        }
        let node = ZddNode { level, without, with };
        let mut at = slot(without, with, level, self.table.len());
        while self.table[at] != EMPTY {
            if self.get(self.table[at]) == node {
                return self.table[at];
            }
            at = (at + 1) & (self.table.len() - 1);
        }
        if self.halt.is_some() {
            return EMPTY;
        }
        let new = self.nodes.len() as Ref;
        self.table[at] = new;
        self.nodes.push(node);
        if 2 * self.nodes.len() >= self.table.len() {
            self.halt = self.grow().err();
        }
        new
    }

    #[cold]
    fn grow(&mut self) -> Result<(), Halt> {
        let slots = 2 * self.table.len();
        if self.nodes.len() >= LARGE {
            // The new table, and the nodes and their stamps until it is half full.
            self.meter.reserve(slots * 4 + self.nodes.len() * 16)?;
        }
        self.rehash(slots)
    }

    #[cold]
    fn widen_cache(&mut self) {
        let size = 4 * self.memos.len();
        for memo in std::mem::replace(&mut self.memos, vec![NO_MEMO; size]) {
            self.memos[slot(memo.operands.0, memo.operands.1, memo.operation as u32, size)] = memo;
        }
    }

    fn rehash(&mut self, slots: usize) -> Result<(), Halt> {
        self.table = vec![EMPTY; slots];
        for (family, node) in self.nodes.iter().enumerate().skip(2) {
            let mut at = slot(node.without, node.with, node.level, slots);
            while self.table[at] != EMPTY {
                at = (at + 1) & (slots - 1);
            }
            self.table[at] = family as Ref;
            self.meter.spend(1)?;
        }
        Ok(())
    }

    /// The result of an operation, from the cache or else from `compute`.
    #[inline]
    pub fn memoised(
        &mut self,
        operation: Operation,
        operands: (Ref, Ref),
        compute: impl FnOnce(&mut Self) -> Ref,
    ) -> Ref {
        let place = |memos: &[Memo]| slot(operands.0, operands.1, operation as u32, memos.len());
        let memo = self.memos[place(&self.memos)];
        if memo.operands == operands && memo.operation == operation {
            return memo.result;
        }
        if self.is_void() {
            return EMPTY;
        }
        self.halt = self.meter.spend(2).err();
        self.steps += 1;
        // The cache follows the work and not the nodes: most comparisons of two families make none.
        if self.steps > 2 * self.memos.len() && self.memos.len() < LARGEST_CACHE {
            self.widen_cache();
        }
        let result = compute(self);
        if !self.is_void() {
            let at = place(&self.memos);
            self.memos[at] = Memo { operation, operands, result };
        }
        result
    }

    #[inline]
    fn is_void(&self) -> bool {
        self.steps > self.last_step || self.halt.is_some()
    }

    /// Runs operations unless they take more than `steps`. What they did stays in the cache.
    pub fn trial<T>(
        &mut self,
        steps: usize,
        operations: impl FnOnce(&mut Self) -> T,
    ) -> Result<Option<T>, Halt> {
        self.last_step = self.steps.saturating_add(steps);
        let result = operations(self);
        let result = (!self.is_void()).then_some(result);
        self.last_step = usize::MAX;
        self.status().map(|()| result)
    }

    /// Calls `visit` with the level of each node of a family.
    pub fn walk(&mut self, family: Ref, mut visit: impl FnMut(u32)) {
        self.visited.grow(self.nodes.len());
        self.visited.clear();
        self.open.push(family);
        while let Some(mut at) = self.open.pop() {
            while at > UNIT && self.halt.is_none() && self.visited.insert(at as usize) {
                let node = self.get(at);
                visit(node.level);
                self.steps += 1;
                self.open.push(node.without);
                at = node.with;
                self.halt = self.meter.spend(1).err();
            }
        }
    }

    /// Copies a family out, with `var` for each level.
    pub fn export(&mut self, root: Ref, var: impl Fn(u32) -> Var) -> Result<Family, Halt> {
        let mut family = Family::default();
        let mut copies = self.reachable(&[root])?;
        for at in 2..copies.len() {
            if copies[at] != EMPTY {
                let node = self.nodes[at];
                copies[at] = family.branch(
                    Some(var(node.level)),
                    copies[node.with as usize],
                    copies[node.without as usize],
                );
            }
        }
        family.root = copies[root as usize];
        Ok(family)
    }

    /// `UNIT` for each node that `roots` reach and `EMPTY` for the others; terminals have themselves.
    fn reachable(&mut self, roots: &[Ref]) -> Result<Vec<Ref>, Halt> {
        self.status()?;
        let mut marks = vec![EMPTY; self.nodes.len()];
        roots.iter().for_each(|&root| marks[root as usize] = UNIT);
        // Children come before their parents, so one sweep down marks them all.
        for at in (2..self.nodes.len()).rev() {
            if marks[at] != EMPTY {
                marks[self.nodes[at].without as usize] = UNIT;
                marks[self.nodes[at].with as usize] = UNIT;
                self.meter.spend(1)?;
            }
        }
        (marks[EMPTY as usize], marks[UNIT as usize]) = (EMPTY, UNIT);
        Ok(marks)
    }

    /// Frees every node that `roots` do not reach, and updates them.
    pub fn collect_garbage(&mut self, roots: [&mut [Ref]; 2]) -> Result<(), Halt> {
        let mut moved = self.reachable(&roots.concat())?;
        let mut kept = 2;
        for at in 2..self.nodes.len() {
            if moved[at] != EMPTY {
                let ZddNode { level, without, with } = self.nodes[at];
                self.nodes[kept] =
                    ZddNode { level, without: moved[without as usize], with: moved[with as usize] };
                moved[at] = kept as Ref;
                kept += 1;
                self.meter.spend(1)?;
            }
        }
        self.nodes.truncate(kept);
        roots.into_iter().flatten().for_each(|root| *root = moved[*root as usize]);
        self.memos.fill(NO_MEMO);
        self.rehash(self.table.len())
    }
}
