//! Typed axioms.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| drop(elpin_fuzz::ontology().parse_any_axiom(text)));
