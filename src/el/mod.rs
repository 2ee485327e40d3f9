//! The calculus for OWL 2 EL.
