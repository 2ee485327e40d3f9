//! The exit status.

use elpin::Stop;

use crate::limits;

/// Of the statuses of a batch, the greatest stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Answered = 0,
    Negative = 1,
    BadInput = 2,
    Stopped = 3,
}

impl Status {
    /// The end of all metered work passes here, so this also notes the limit for a hint.
    pub fn of(stopped: Option<Stop>, is_negative: bool) -> Self {
        stopped.into_iter().for_each(limits::note);
        match stopped {
            None | Some(Stop::Limit) if is_negative => Status::Negative,
            None | Some(Stop::Limit) => Status::Answered,
            Some(_) => Status::Stopped,
        }
    }
}
