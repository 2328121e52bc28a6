//! Moves edges, or fractions of them, from vertices that own too many to vertices that have room.
//!
//! [`Balance`] does so exactly, by the front's one pass and then push-relabel. [`kowalik`] does so to
//! within a factor, by Dinitz's algorithm with few layers.

mod balance;
mod dinitz;
mod front;
mod greatest;
mod kowalik;
mod push_relabel;

pub(crate) use balance::Balance;
pub(crate) use kowalik::{kowalik, shrinking_schedule};
pub(crate) use push_relabel::{Flow, Outcome, Until};
