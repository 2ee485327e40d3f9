//! The facade over every question.
