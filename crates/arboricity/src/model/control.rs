//! The one argument through which long work reports progress and learns that it should stop.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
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
    /// The answer is at most this. `u32::MAX` bounds nothing, as a density by weight may be greater.
    pub upper: u32,
}

/// A time limit, a stop flag and an observer, each optional.
///
/// A solver that is told to stop ends its search and still returns a valid result with true
/// bounds. Finishing that result takes near-linear time, or for the fractional arboricity one exact run of `forests`.
#[derive(Clone, Default)]
pub struct Control {
    deadline: Option<Instant>,
    stop_flag: Option<Arc<AtomicBool>>,
    observer: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    record: Arc<Record>,
    #[cfg(test)]
    step_limit: Option<usize>,
}

/// What the clones of a control have seen.
#[derive(Default)]
struct Record {
    has_stopped_work: AtomicBool,
    /// The steps that the engines have counted, each about one visit to an edge or a vertex.
    steps: AtomicUsize,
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
        #[cfg(test)]
        let should_stop = should_stop || self.step_limit.is_some_and(|limit| self.steps() >= limit);
        if should_stop {
            self.record.has_stopped_work.store(true, Ordering::Relaxed);
        }
        should_stop
    }

    /// Whether a solver has asked [`should_stop`](Self::should_stop) of this control or a clone, and was
    /// told to. One that ends by itself just after the time limit was not stopped.
    pub fn has_stopped_work(&self) -> bool {
        self.record.has_stopped_work.load(Ordering::Relaxed)
    }

    /// For one of several searches that share its limits: it is not observed, and knows only whether it was stopped itself.
    #[must_use]
    pub fn for_part(&self) -> Self {
        Self {
            deadline: self.deadline,
            stop_flag: self.stop_flag.clone(),
            ..Self::default()
        }
    }

    /// The same limits without the observer, for work whose bounds are not those of the answer.
    pub(crate) fn unobserved(&self) -> Self {
        Self {
            observer: None,
            ..self.clone()
        }
    }

    pub(crate) fn count(&self, steps: usize) {
        self.record.steps.fetch_add(steps, Ordering::Relaxed);
    }

    pub(crate) fn pacer(&self) -> Pacer<'_> {
        Pacer {
            control: self,
            steps: 0,
        }
    }

    /// The work that was counted under this control, which unlike time is the same in every run.
    #[cfg(test)]
    pub(crate) fn steps(&self) -> usize {
        self.record.steps.load(Ordering::Relaxed)
    }

    /// A limit that, unlike one of time, ends every run at the same place.
    #[cfg(test)]
    pub(crate) fn stopping_after(mut self, steps: usize) -> Self {
        self.step_limit = Some(steps);
        self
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

/// Counts the steps of a loop, and looks at the clock after so much work, however few turns that took.
pub(crate) struct Pacer<'a> {
    control: &'a Control,
    steps: usize,
}

impl Pacer<'_> {
    const STEPS_PER_LOOK: usize = 1 << 12;

    #[inline]
    pub fn should_stop_after(&mut self, steps: usize) -> bool {
        self.steps += steps;
        self.steps >= Self::STEPS_PER_LOOK && {
            self.control.count(std::mem::take(&mut self.steps));
            self.control.should_stop()
        }
    }
}

impl Drop for Pacer<'_> {
    fn drop(&mut self) {
        self.control.count(self.steps);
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
