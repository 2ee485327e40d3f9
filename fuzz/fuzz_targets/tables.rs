//! Query lists, weights and rules.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let ontology = elpin_fuzz::ontology();
    drop(elpin::read_queries(&file));
    drop(elpin::read_axiom_weights(&file, &ontology));
    drop(elpin::read_el_rules(&file, &ontology));
});
