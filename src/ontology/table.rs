//! A hash table of numbers, whose look-ups can be started ahead of time.
//!
//! In a large ontology nearly every look-up misses the cache. A general table makes the misses wait
//! for one another; this one tells where a look-up will go, so that a batch of them can overlap.

use std::hint::black_box;

/// How many look-ups are started together: enough to keep the memory busy, and few enough for what
/// they fetch to stay in the cache.
const LOOK_AHEAD: usize = 128;
const LEAST_SLOTS: usize = 16;

/// The owner keeps the keys, and says which number has the one that is looked for.
#[derive(Clone, Debug, Default)]
pub(crate) struct IdTable {
    /// With linear probing, so a look-up reads one line of the cache.
    slots: Vec<Slot>,
    len: usize,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    id: u32,
}

const FREE: Slot = Slot { hash: 0, id: u32::MAX };

impl IdTable {
    #[inline]
    pub fn find(&self, hash: u32, mut is_it: impl FnMut(u32) -> bool) -> Option<u32> {
        let mut at = self.home(hash);
        loop {
            let slot = *self.slots.get(at).filter(|slot| slot.id != FREE.id)?;
            if slot.hash == hash && is_it(slot.id) {
                return Some(slot.id);
            }
            at = self.after(at);
        }
    }

    /// The key of `id` must be new.
    #[inline]
    pub fn insert(&mut self, hash: u32, id: u32) {
        self.len += 1;
        if 3 * self.len > 2 * self.slots.len() {
            self.grow();
        }
        self.place(Slot { hash, id });
    }

    /// Fetches the slots of some hashes, and then whatever `touch` reads for their likely ids.
    ///
    /// Safe Rust has no prefetch, but loads that no branch depends on overlap just as well.
    #[inline]
    pub fn warm(&self, hashes: &[u32], touch: impl Fn(u32) -> u32) {
        let at_home = |&hash: &u32| self.slots.get(self.home(hash)).map_or(0, |slot| slot.id);
        black_box(hashes.iter().map(at_home).fold(0, u32::wrapping_add));
        let (mut likely, mut count) = ([0; LOOK_AHEAD], 0);
        for &hash in hashes.iter().take(LOOK_AHEAD) {
            let slot = self.slots.get(self.home(hash)).unwrap_or(&FREE);
            let next = self.slots.get(self.home(hash) + 1).unwrap_or(&FREE);
            let slot = std::hint::select_unpredictable(slot.hash == hash, slot, next);
            likely[count] = slot.id;
            count += usize::from((slot.hash == hash) & (slot.id != FREE.id));
        }
        black_box(likely[..count].iter().map(|&id| touch(id)).fold(0, u32::wrapping_add));
    }

    /// Slots are in the order of their hashes, so growth reads and writes them in order.
    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    #[inline]
    fn after(&self, at: usize) -> usize {
        if at + 1 == self.slots.len() { 0 } else { at + 1 }
    }

    #[inline]
    fn place(&mut self, slot: Slot) {
        let mut at = self.home(slot.hash);
        while self.slots[at].id != FREE.id {
            at = self.after(at);
        }
        self.slots[at] = slot;
    }

    #[cold]
    fn grow(&mut self) {
        let wider = vec![FREE; LEAST_SLOTS.max(2 * self.slots.len())];
        let slots = std::mem::replace(&mut self.slots, wider);
        slots.into_iter().filter(|slot| slot.id != FREE.id).for_each(|slot| self.place(slot));
    }
}

/// The hashes of the look-ups to come, in their order.
pub(crate) struct Hashes {
    all: Vec<u32>,
    taken: usize,
}

impl Hashes {
    pub fn new(all: Vec<u32>) -> Self {
        Self { all, taken: 0 }
    }

    pub fn taken(&self) -> usize {
        self.taken
    }

    /// The next one. Now and then, `warm` is shown some that start with it.
    #[inline]
    pub fn take(&mut self, warm: impl FnOnce(&[u32])) -> u32 {
        let rest = &self.all[self.taken..];
        if self.taken.is_multiple_of(LOOK_AHEAD) {
            warm(&rest[..rest.len().min(LOOK_AHEAD)]);
        }
        self.taken += 1;
        rest[0]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_what_a_list_does_however_the_hashes_collide() {
        let mut random = fastrand::Rng::with_seed(1);
        // The last crowds the end of the table, so that probes wrap around.
        let hashers: [fn(u32) -> u32; 3] =
            [|key| key.wrapping_mul(0x9e37_79b9), |key| key % 3, |key| !(key % 7)];
        for hasher in hashers {
            let (mut table, mut keys) = (IdTable::default(), Vec::new());
            for key in (0..600).map(|_| random.u32(..300)) {
                table.warm(&[hasher(key)], |id| keys[id as usize]);
                let found = table.find(hasher(key), |id| keys[id as usize] == key);
                assert_eq!(found, keys.iter().position(|&it| it == key).map(|it| it as u32));
                if found.is_none() {
                    table.insert(hasher(key), keys.len() as u32);
                    keys.push(key);
                }
            }
        }
    }
}
