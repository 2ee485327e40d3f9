//! The time that writing one report may take.
//!
//! There is no allowance of memory, since none is needed: a list is either written item by item, or
//! has a fixed greatest length.

use std::cell::Cell;
use std::time::Instant;

use super::Reporter;
use crate::budget::Stop;

pub(super) struct Allowance<'a> {
    reporter: &'a Reporter<'a>,
    started: Instant,
    cut: Cell<Option<Stop>>,
}

impl<'a> Allowance<'a> {
    pub fn start(reporter: &'a Reporter<'a>) -> Self {
        Self { reporter, started: Instant::now(), cut: Cell::new(None) }
    }

    /// The items, for as long as there is time.
    pub fn within<T>(&self, items: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
        items.into_iter().take_while(|_| {
            let stop = self.reporter.budget.as_ref().and_then(|it| it.stop_since(self.started));
            if let Some(stop) = stop {
                self.cut.set(Some(stop));
                self.reporter.cut.get_or_init(|| stop);
            }
            stop.is_none()
        })
    }

    /// Why a list was cut, if one was.
    pub fn cut(&self) -> Option<Stop> {
        self.cut.get()
    }
}
