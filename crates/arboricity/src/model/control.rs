//! The one argument through which long work reports progress and learns that it should stop.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// The stage that a solver is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Removing vertices of small degree.
    Peel,
    /// Balancing indegrees.
    Orient,
    /// Turning an orientation into forests.
    Convert,
    /// Placing the last edges along augmenting paths.
    Augment,
    /// Putting the peeled vertices back.
    Lift,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Peel => "peeling",
            Self::Orient => "orienting",
            Self::Convert => "converting",
            Self::Augment => "augmenting",
            Self::Lift => "lifting",
        })
    }
}

/// What a solver is doing, and between which bounds the answer lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The current stage.
    pub phase: Phase,
    /// The answer is at least this.
    pub lower: u32,
    /// The answer is at most this.
    pub upper: u32,
}

/// A time limit, a stop flag and an observer, each optional.
///
/// A solver that is told to stop ends its search and still returns a valid result with true
/// bounds. Finishing that result takes near-linear time.
#[derive(Clone, Default)]
pub struct Control {
    deadline: Option<Instant>,
    stop_flag: Option<Arc<AtomicBool>>,
    observer: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    has_stopped_work: Arc<AtomicBool>,
}

impl Control {
    /// Runs to the end, in silence.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops improving once `limit` has passed, counted from this call.
    #[must_use]
    pub fn with_time_limit(mut self, limit: Duration) -> Self {
        self.deadline = Instant::now().checked_add(limit);
        self
    }

    /// Stops improving once `flag` is set.
    #[must_use]
    pub fn with_stop_flag(mut self, flag: Arc<AtomicBool>) -> Self {
        self.stop_flag = Some(flag);
        self
    }

    /// Calls `observer` whenever the phase or a bound changes.
    #[must_use]
    pub fn with_observer(mut self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// Whether the time is up or the flag is set.
    pub fn should_stop(&self) -> bool {
        let should_stop = self
            .stop_flag
            .as_ref()
            .is_some_and(|flag| flag.load(Ordering::Relaxed))
            || self
                .deadline
                .is_some_and(|deadline| Instant::now() >= deadline);
        if should_stop {
            self.has_stopped_work.store(true, Ordering::Relaxed);
        }
        should_stop
    }

    /// Whether a solver has asked [`should_stop`](Self::should_stop) of this control or a clone, and was
    /// told to. One that ends by itself just after the time limit was not stopped.
    pub fn has_stopped_work(&self) -> bool {
        self.has_stopped_work.load(Ordering::Relaxed)
    }

    pub(crate) fn report(&self, phase: Phase, lower: u32, upper: u32) {
        if let Some(observer) = &self.observer {
            observer(Progress {
                phase,
                lower,
                upper,
            });
        }
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("deadline", &self.deadline)
            .field("stop_flag", &self.stop_flag)
            .finish_non_exhaustive()
    }
}
