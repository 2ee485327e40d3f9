//! Bytes to axioms: syntaxes, encodings and imports.
