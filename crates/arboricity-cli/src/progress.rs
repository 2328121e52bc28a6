//! The progress bar: on a terminal only, and only once the work has lasted half a second.
//!
//! While reading it shows the share of the file that is done; while solving, the phase and how
//! close the lower bound has come to the upper. For a file of several graphs it counts those that are done.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use arboricity::words::count;
use arboricity::{Control, Phase, Progress};
use indicatif::{HumanBytes, ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::interrupt;
use crate::phases::Phases;

const DELAY: Duration = Duration::from_millis(500);
const FRAME: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, Default)]
pub enum Stage {
    #[default]
    Reading,
    Working,
    Solving(Progress),
    Writing,
}

#[derive(Default)]
struct State {
    stage: Stage,
    phases: Phases,
}

/// Dropping it clears the bar.
pub struct Meter {
    bar: ProgressBar,
    state: Arc<Mutex<State>>,
    pub bytes_read: Arc<AtomicU64>,
    graphs_done: Arc<AtomicU64>,
    /// The drawing thread, which ends when the sender is dropped.
    painter: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Meter {
    /// A meter for the work on `file`.
    pub fn start(quiet: bool, file: &Path) -> Self {
        let mut meter = Self {
            bar: ProgressBar::hidden(),
            state: Arc::default(),
            bytes_read: Arc::default(),
            graphs_done: Arc::default(),
            painter: None,
        };
        if quiet || !io::stderr().is_terminal() {
            return meter;
        }
        let (bar, state, bytes_read) = (
            meter.bar.clone(),
            meter.state.clone(),
            meter.bytes_read.clone(),
        );
        let (graphs_done, file_size) = (
            meter.graphs_done.clone(),
            file.metadata().map_or(0, |file| file.len()),
        );
        let (sender, receiver) = mpsc::channel();
        let painter = thread::Builder::new().spawn(move || {
            let goes_on = |wait| receiver.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if !goes_on(DELAY - FRAME) {
                return;
            }
            if let Ok(style) =
                ProgressStyle::with_template("{spinner} {elapsed:>3} {bar:20} {wide_msg}")
            {
                bar.set_style(style);
            }
            while goes_on(FRAME) {
                let stage = lock(&state).stage;
                let [bytes, graphs] =
                    [&bytes_read, &graphs_done].map(|count| count.load(Ordering::Relaxed));
                paint(&bar, stage, bytes, file_size, graphs);
            }
            bar.finish_and_clear();
        });
        meter.painter = painter.ok().map(|painter| (sender, painter));
        meter
    }

    pub fn enter(&self, stage: Stage) {
        set(&self.state, stage);
    }

    /// Notes how many graphs of the file are done.
    pub fn count(&self, graphs: u64) {
        self.graphs_done.store(graphs, Ordering::Relaxed);
    }

    /// The time in each phase that a solver has reported since the last call.
    pub fn take_phases(&self) -> Vec<(Phase, Duration)> {
        lock(&self.state).phases.take()
    }

    /// Makes `control` report to the bar and to the clock of the phases.
    pub fn observe(&self, control: Control) -> Control {
        let state = self.state.clone();
        control.with_observer(move |progress| set(&state, Stage::Solving(progress)))
    }

    /// Takes the bar off the screen while `print` runs.
    pub fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        if self.painter.is_some() {
            self.bar.suspend(print)
        } else {
            print()
        }
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        if let Some((sender, painter)) = self.painter.take() {
            drop(sender);
            let _ = painter.join();
        }
    }
}

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

fn set(state: &Mutex<State>, stage: Stage) {
    let mut state = lock(state);
    state.stage = stage;
    state.phases.turn_to(match stage {
        Stage::Solving(progress) => Some(progress.phase),
        _ => None,
    });
}

fn paint(bar: &ProgressBar, stage: Stage, bytes_read: u64, file_size: u64, graphs: u64) {
    let (done, total, mut message) = match stage {
        _ if graphs > 0 => (bytes_read.min(file_size), file_size, count(graphs, "graph")),
        Stage::Reading => (
            bytes_read.min(file_size),
            file_size,
            format!("reading, {}", HumanBytes(bytes_read)),
        ),
        Stage::Working => (0, 1, "solving".to_owned()),
        Stage::Solving(Progress {
            phase,
            upper: u32::MAX,
            ..
        }) => (0, 1, phase.to_string()),
        Stage::Solving(Progress {
            phase,
            lower,
            upper,
            ..
        }) => (
            lower.into(),
            upper.into(),
            format!("{phase}, between {lower} and {upper}"),
        ),
        Stage::Writing => (1, 1, "writing".to_owned()),
    };
    if interrupt::happened() {
        message += "; finishing (Ctrl-C again to quit)";
    }
    bar.set_length(total.max(1));
    bar.set_position(done);
    bar.set_message(message);
    if bar.is_hidden() {
        bar.set_draw_target(ProgressDrawTarget::stderr());
    }
    bar.tick();
}
