//! The hasher, the id newtypes and the packed lists that every module shares.

use std::hash::{BuildHasher, Hash};
use std::ops::{Index, Range};
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) type Hasher = fxhash::FxBuildHasher;
pub(crate) type HashMap<K, V> = std::collections::HashMap<K, V, Hasher>;
pub(crate) type HashSet<T> = std::collections::HashSet<T, Hasher>;
pub(crate) type IndexMap<K, V> = indexmap::IndexMap<K, V, Hasher>;
pub(crate) type IndexSet<T> = indexmap::IndexSet<T, Hasher>;

/// A hash whose low bits are mixed too: fxhash leaves them poor when keys differ only at the end.
pub(crate) fn mixed_hash(value: impl Hash) -> u64 {
    let hash = Hasher::default().hash_one(value);
    hash ^ (hash >> 32)
}

/// The finaliser of SplitMix64, for hashes that are summed: those of fxhash are linear, and would collide.
pub(crate) fn scramble(value: u64) -> u64 {
    let mut bits = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

/// Locks, even if a thread panicked with the lock: that panic is on its way to the caller anyway.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Waits for a thread, and passes its panic on.
pub(crate) fn joined<T>(thread: std::thread::ScopedJoinHandle<'_, T>) -> T {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// Runs two pieces of work side by side if they are `large` and there is a second core.
///
/// Not with rayon: while it waited, this thread could take up a job that needs a lock which it holds.
pub(crate) fn both<A, B: Send>(
    large: bool,
    first: impl FnOnce() -> A,
    second: impl Fn() -> B + Sync,
) -> (A, B) {
    std::thread::scope(|scope| {
        let spawn = || std::thread::Builder::new().spawn_scoped(scope, &second).ok();
        let helper = (large && rayon::current_num_threads() > 1).then(spawn).flatten();
        (first(), helper.map_or_else(&second, joined))
    })
}

/// A set of small numbers that empties in constant time.
#[derive(Clone, Debug)]
pub(crate) struct Stamps {
    stamps: Vec<u32>,
    current: u32,
}

impl Stamps {
    pub fn new(capacity: usize) -> Self {
        Self { stamps: vec![0; capacity], current: 1 }
    }

    pub fn grow(&mut self, capacity: usize) {
        self.stamps.resize(capacity.max(self.stamps.len()), 0);
    }

    pub fn clear(&mut self) {
        if self.current == u32::MAX {
            self.stamps.fill(0);
            self.current = 0;
        }
        self.current += 1;
    }

    /// Returns whether `item` is new.
    #[inline]
    pub fn insert(&mut self, item: usize) -> bool {
        std::mem::replace(&mut self.stamps[item], self.current) != self.current
    }

    #[inline]
    pub fn contains(&self, item: usize) -> bool {
        self.stamps[item] == self.current
    }
}

/// Declares a `u32` newtype that numbers things from 0.
macro_rules! id_type {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(pub(crate) u32);

        impl $name {
            #[inline]
            pub(crate) fn at(index: usize) -> Self {
                Self(index as u32)
            }

            /// Its position, counted from 0.
            #[inline]
            $visibility fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id_type;

/// Many short lists in one allocation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lists<T> {
    bounds: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl<T> Lists<T> {
    pub fn with_capacity(lists: usize, items: usize) -> Self {
        let mut bounds = Vec::with_capacity(lists + 1);
        bounds.push(0);
        Self { bounds, items: Vec::with_capacity(items) }
    }

    pub fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.bounds.push(self.items.len() as u32);
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The items of all lists, end to end.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// The items of a run of lists, end to end.
    pub fn span(&self, lists: Range<usize>) -> &[T] {
        &self.items[self.bounds[lists.start] as usize..self.bounds[lists.end] as usize]
    }

    pub fn map<U>(&self, change: impl FnMut(&T) -> U) -> Lists<U> {
        Lists { bounds: self.bounds.clone(), items: self.items.iter().map(change).collect() }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        (0..self.len()).map(|list| &self[list])
    }
}

impl<T: Copy + Default> Lists<T> {
    /// Sorts `(list, item)` pairs into `count` lists, keeping their order within each.
    pub fn grouped(count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut bounds = vec![0u32; count + 2];
        pairs.clone().for_each(|(list, _)| bounds[list + 2] += 1);
        for list in 2..bounds.len() {
            bounds[list] += bounds[list - 1];
        }
        let mut items = vec![T::default(); bounds[count + 1] as usize];
        pairs.for_each(|(list, item)| {
            items[bounds[list + 1] as usize] = item;
            bounds[list + 1] += 1;
        });
        bounds.pop();
        Self { bounds, items }
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, list: usize) -> &[T] {
        &self.items[self.bounds[list] as usize..self.bounds[list + 1] as usize]
    }
}
