//! Parses items on all cores, and merges the results in their order.
//!
//! Each thread takes an item, parses it while it is in that core's cache, and merges whatever is
//! ready unless another thread is merging. So no thread has a stage of its own to wait for.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::collections::lock;

/// Merging is serial and a third of the work or more, so more threads would only take memory.
const MOST_THREADS: usize = 6;
/// With more results than this waiting, a thread waits for the merge and takes no further item.
const MOST_WAITING: usize = 16;

/// The results that are not yet merged, by the positions of their items.
struct Waiting<P> {
    parsed: BTreeMap<usize, P>,
    next: usize,
}

impl<P> Waiting<P> {
    fn pop(&mut self) -> Option<P> {
        self.parsed.remove(&self.next).inspect(|_| self.next += 1)
    }
}

/// Stops at the first error of `merge`. A single item starts no thread.
pub(super) fn run<T: Send, P: Send, E: Send>(
    items: impl Iterator<Item = T> + Send,
    parse: impl Fn(T) -> P + Sync,
    mut merge: impl FnMut(P) -> Result<(), E> + Send,
) -> Result<(), E> {
    let mut items = items.fuse();
    let (first, second) = (items.next(), items.next());
    if second.is_none() {
        return first.map(parse).map_or(Ok(()), merge);
    }
    let items = Mutex::new(first.into_iter().chain(second).chain(items).enumerate());
    let waiting = Mutex::new(Waiting { parsed: BTreeMap::new(), next: 0 });
    let (mut outcome, has_failed) = (Ok(()), AtomicBool::new(false));
    let merge_ready = Mutex::new(|| {
        while outcome.is_ok() {
            let Some(parsed) = lock(&waiting).pop() else { return };
            outcome = merge(parsed);
            has_failed.store(outcome.is_err(), Ordering::Relaxed);
        }
    });
    let work = || {
        while !has_failed.load(Ordering::Relaxed) {
            let Some((position, item)) = lock(&items).next() else { return };
            let parsed = parse(item);
            let mut waiting = lock(&waiting);
            waiting.parsed.insert(position, parsed);
            let is_crowded = waiting.parsed.len() > MOST_WAITING;
            drop(waiting);
            if is_crowded {
                lock(&merge_ready)();
            } else if let Ok(mut merge_ready) = merge_ready.try_lock() {
                merge_ready();
            }
        }
    };
    rayon::in_place_scope(|scope| {
        (1..rayon::current_num_threads().min(MOST_THREADS)).for_each(|_| scope.spawn(|_| work()));
        work();
    });
    // The last result may have come just as a merge was ending.
    lock(&merge_ready)();
    outcome
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_are_merged_in_order_up_to_the_first_error() {
        for (threads, count, bad) in
            [(1, 50, 99), (4, 0, 0), (4, 1, 0), (4, 999, 999), (4, 999, 500)]
        {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let mut merged = Vec::new();
            let parse = |item: usize| {
                (0..item % 3).for_each(|_| std::thread::yield_now());
                item
            };
            let merge = |item| {
                merged.push(item);
                if item < bad { Ok(()) } else { Err(item) }
            };
            let outcome = pool.install(|| run(0..count, parse, merge));
            assert_eq!(outcome.err(), (bad < count).then_some(bad));
            assert!(merged.into_iter().eq(0..count.min(bad + 1)));
        }
    }
}
