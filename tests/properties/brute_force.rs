//! Every subset of a few items, as the bits of a number.

pub type Subset = u32;

/// For each subset, whether a property that only grows with the subset holds of it.
pub struct Table {
    pub items: usize,
    holds: Vec<bool>,
}

impl Table {
    pub fn new(items: usize, mut test: impl FnMut(Subset) -> bool) -> Table {
        let mut holds = vec![true; 1 << items];
        for subset in (0..1 << items).rev() {
            let supersets_hold = (0..items).all(|item| holds[subset | 1 << item]);
            holds[subset] = supersets_hold && test(subset as Subset);
        }
        Table { items, holds }
    }

    pub fn all(&self) -> Subset {
        (1 << self.items) - 1
    }

    pub fn holds(&self, subset: Subset) -> bool {
        self.holds[subset as usize]
    }

    pub fn minimal_sets(&self) -> Vec<Subset> {
        minimal(self.items, |subset| self.holds(subset))
    }

    pub fn minimal_removals(&self) -> Vec<Subset> {
        minimal(self.items, |removed| !self.holds(self.all() & !removed))
    }
}

/// The minimal subsets with a property that only grows with the subset, in order.
pub fn minimal(items: usize, holds: impl Fn(Subset) -> bool) -> Vec<Subset> {
    (0..1 << items)
        .filter(|&subset| {
            holds(subset) && members(subset).all(|item| !holds(subset & !(1 << item)))
        })
        .collect()
}

pub fn members(subset: Subset) -> impl Iterator<Item = usize> {
    (0..32).filter(move |item| subset >> item & 1 == 1)
}

/// Fails on an item that comes twice.
pub fn subset(items: impl IntoIterator<Item = usize>) -> Subset {
    items.into_iter().fold(0, |subset, item| {
        assert_eq!(subset >> item & 1, 0, "item {item} comes twice in one set");
        subset | 1 << item
    })
}

pub fn sorted(mut subsets: Vec<Subset>) -> Vec<Subset> {
    subsets.sort_unstable();
    subsets
}
