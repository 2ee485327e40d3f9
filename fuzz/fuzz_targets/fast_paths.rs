//! Documents that are read with and without the fast paths, in each syntax that has one.
#![no_main]

use elpin::Syntax::*;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length varies the pieces, so that any document serves as a seed as it is.
    let piece_bytes = 1 << (bytes.len() % 12);
    for syntax in [RdfXml, Turtle, OwlXml, Functional, Obo, Rf2] {
        if let Err(difference) = elpin::compare_readers(bytes, syntax, piece_bytes) {
            panic!("{difference}");
        }
    }
});
