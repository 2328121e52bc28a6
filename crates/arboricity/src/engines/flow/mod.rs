//! Moves edges, or fractions of them, from vertices that own too many to vertices that have room.
//!
//! [`Balance`] does so exactly, by the front's one pass and then push-relabel, on [bundles](bundled) where edges are
//! repeated. [`kowalik`] does so to within a factor, by Dinitz's algorithm with few layers. [`PushRelabel`] works on any
//! [`Network`], so it also moves jobs, and evens out both.
//!
//! For fractions the same [`Flow`] is pushed in waves. On those rest [`Newton`]'s method for the maximum density,
//! and [`divide`], which evens out all loads.

mod balance;
mod behind;
mod bundled;
mod cut;
mod dinitz;
mod even;
mod front;
mod greatest;
mod kowalik;
mod level;
mod network;
mod newton;
mod pieces;
mod push_relabel;
mod share;
mod start;
mod state;
mod waves;

pub(crate) use balance::Balance;
pub(crate) use bundled::Bundled;
pub(crate) use kowalik::{kowalik, shrinking_schedule};
pub(crate) use level::{Level, RESOLUTION};
pub(crate) use network::{Cargo, EXCESS, Network, ROOM};
pub(crate) use newton::{Newton, exactly};
pub(crate) use pieces::{Piece, divide};
pub(crate) use push_relabel::{PushRelabel, Until};
pub(crate) use share::{Share, Weighted};
pub(crate) use start::first_shares;
pub(crate) use state::{Flow, Outcome};
