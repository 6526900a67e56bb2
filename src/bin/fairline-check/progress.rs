//! A line on the terminal that says what long work is at.

use std::io::{self, IsTerminal, Read};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that is over sooner than this shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

/// Shows itself once the work has taken a while, and clears itself when dropped.
pub struct Progress {
    bar: ProgressBar,
    /// Dropping the sender stops the thread.
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    pub fn start(reads_stdin: bool) -> Self {
        let style = ProgressStyle::with_template("{spinner} {msg}, {bytes} in, {elapsed}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner());
        let bar = ProgressBar::hidden().with_style(style).with_message("loading");
        let is_user_typing = reads_stdin && io::stdin().is_terminal();
        let ticker = (io::stderr().is_terminal() && !is_user_typing).then(|| {
            let (stop, stopped) = mpsc::channel();
            let is_working =
                move |wait| stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            let bar = bar.clone();
            let tick = move || {
                if is_working(DELAY) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                }
                while is_working(TICK) {
                    bar.tick();
                }
            };
            (stop, thread::spawn(tick))
        });
        Self { bar, ticker }
    }

    /// Counts the bytes that come from `source`.
    pub fn watch(&self, source: impl Read) -> impl Read {
        self.bar.wrap_read(source)
    }

    pub fn stage(&self, name: &'static str) {
        self.bar.set_message(name);
    }

    /// Says that the work is at item `index` of `count`, counted from 0.
    pub fn item(&self, stage: &'static str, index: usize, count: usize) {
        /// Often enough for the eye, and seldom enough to cost nothing.
        const UPDATES: usize = 1000;
        if count == 1 {
            self.stage(stage);
        } else if index.is_multiple_of(count.div_ceil(UPDATES)) {
            self.bar.set_message(format!("{stage}, {} of {count}", index + 1));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.ticker.take() {
            drop(stop);
            let _ = thread.join();
        }
        self.bar.finish_and_clear();
    }
}
