//! Syntactic-locality modules.
