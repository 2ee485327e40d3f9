//! Draws query sets as the pinpointing papers do.
