//! WCNF, GCNF and CNF. Two engines must agree on whatever can be read.
#![no_main]

use std::ops::ControlFlow;
use std::time::Duration;

use elpin::{Budget, Engine, GroupFormula, MusOptions};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(formula) = text.parse::<GroupFormula>() else { return };
    let budget = Budget::default().timeout(Some(Duration::from_millis(50)));
    let [first, second] = [Engine::Hgmus, Engine::Zdd].map(|engine| {
        let mut options = MusOptions::default();
        options.engine = engine;
        formula.enumerate(&options, &budget, |_| ControlFlow::Continue(()))
    });
    if first.stopped.is_none() && second.stopped.is_none() {
        assert_eq!(first.muses, second.muses);
    }
});
