//! Runs Rust work off the interpreter's thread, which waits without the GIL and listens for Ctrl-C.
//!
//! Every piece of work has a thread pool of its own. A shared pool would be left without threads
//! in a forked child, and would hang it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use arboricity::{Control, Progress};
use arboricity_cli::MAX_THREADS;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::errors::invalid;
use crate::memory;

const POLL: Duration = Duration::from_millis(50);

/// The settings that all steps of one call share.
#[pyclass(frozen, module = "arboricity._native")]
pub struct Job {
    time_limit: Option<Duration>,
    threads: usize,
    observer: Option<Py<PyAny>>,
    pub stop: Arc<AtomicBool>,
}

#[pymethods]
impl Job {
    #[new]
    fn new(
        time_limit: Option<f64>,
        threads: Option<i64>,
        observer: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        if let Some(limit) = time_limit.filter(|limit| limit.is_nan() || *limit < 0.0) {
            return Err(invalid(format!(
                "time_limit must be 0 or more seconds, not {limit}"
            )));
        }
        if let Some(count) = threads.filter(|count| !(1..=MAX_THREADS).contains(count)) {
            return Err(invalid(format!(
                "threads must be from 1 to {MAX_THREADS}, not {count}"
            )));
        }
        Ok(Self {
            time_limit: time_limit.and_then(|limit| Duration::try_from_secs_f64(limit).ok()),
            threads: threads.unwrap_or(0) as usize,
            observer,
            stop: Arc::default(),
        })
    }
}

impl Job {
    /// The result of `work`. An exception from a signal handler or the observer, or a lack of memory,
    /// returns at once; the work is told to stop, and winds down in the background.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Control) -> T + Send + 'static,
    ) -> PyResult<T> {
        let latest = Arc::new(Mutex::new(None));
        let control = self.control(latest.clone());
        let is_short = memory::watch();
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads)
            .build();
        let pool = pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
        let (sender, mut receiver) = channel();
        pool.spawn(move || {
            // Nobody listens after an interrupt.
            let _ = sender.send(catch_unwind(AssertUnwindSafe(|| work(&control))));
        });
        loop {
            let waiting = &mut receiver;
            let outcome = py.detach(move || waiting.recv_timeout(POLL));
            let progress = latest.lock().ok().and_then(|latest| *latest);
            self.attend(py, progress, is_short())
                .inspect_err(|_| self.stop.store(true, Ordering::Relaxed))?;
            match outcome {
                Ok(Ok(result)) => return Ok(result),
                Err(RecvTimeoutError::Timeout) => {}
                _ => {
                    return Err(PyRuntimeError::new_err(
                        "a bug in arboricity; please report it",
                    ));
                }
            }
        }
    }

    fn control(&self, latest: Arc<Mutex<Option<Progress>>>) -> Control {
        let control = Control::new()
            .with_stop_flag(self.stop.clone())
            .with_observer(move |progress| {
                if let Ok(mut latest) = latest.lock() {
                    *latest = Some(progress);
                }
            });
        match self.time_limit {
            Some(limit) => control.with_time_limit(limit),
            None => control,
        }
    }

    fn attend(&self, py: Python<'_>, progress: Option<Progress>, is_short: bool) -> PyResult<()> {
        if is_short {
            return Err(memory::exhausted());
        }
        py.check_signals()?;
        if let (Some(observer), Some(now)) = (&self.observer, progress) {
            observer.call1(py, (now.phase.to_string(), now.lower, now.upper))?;
        }
        Ok(())
    }
}
