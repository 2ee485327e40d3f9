//! Turns a panic inside a parser that is not ours into an error.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use super::error::{Fault, Parsed};

thread_local! {
    static GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `parse`, which keeps the offset that it has reached in the cell that it is given.
pub(super) fn guarded<T>(parse: impl FnOnce(&Cell<usize>) -> Parsed<T>) -> Parsed<T> {
    static QUIET_HOOK: Once = Once::new();
    QUIET_HOOK.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !GUARDED.get() {
                report(info);
            }
        }));
    });
    let reached = Cell::new(0);
    let outer = GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| parse(&reached)));
    GUARDED.set(outer);
    outcome.unwrap_or_else(|payload| {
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
