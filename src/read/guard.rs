//! Turns a panic inside a parser that is not ours into an error.
//!
//! No input is known to cause one. The program's own panic hook still reports it.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use super::error::{Fault, Parsed};

/// Runs `parse`, which keeps the offset that it has reached in the cell that it is given.
pub(super) fn guarded<T>(parse: impl FnOnce(&Cell<usize>) -> Parsed<T>) -> Parsed<T> {
    let reached = Cell::new(0);
    panic::catch_unwind(AssertUnwindSafe(|| parse(&reached))).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no reason given");
        Err(Fault::syntax(reached.get(), format!("the parser gave up here ({cause})")))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::stream::Stream;

    #[test]
    fn a_panic_becomes_an_error_at_the_place_reached() {
        let fault = guarded::<()>(|reached| {
            reached.set(6);
            panic!("index {} out of range", 9)
        });
        let stream = Stream::of_text("a.owl", "one\ntwo\n".to_owned());
        let message = stream.error(fault.unwrap_err()).to_string();
        assert!(message.starts_with("a.owl:2:3: the parser gave up here (index 9 out of range)"));
    }
}
