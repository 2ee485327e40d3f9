//! The parts of axioms that an entailment needs.
