//! The flags that set limits.

use std::time::Duration;

use clap::Args;
use ltls_logic::{Budget, Limits};

#[derive(Args)]
pub(super) struct Bounds {
    /// The time for each formula
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, help_heading = "Limits")]
    timeout: Option<Duration>,
    /// The nodes of a resulting formula
    #[arg(long, value_name = "NODES", help_heading = "Limits")]
    #[arg(default_value_t = Limits::default().result_size)]
    max_size: u64,
    /// The states of an automaton
    #[arg(long, value_name = "STATES", help_heading = "Limits")]
    #[arg(default_value_t = Limits::default().states)]
    max_states: usize,
    /// The memory for each formula
    #[arg(long, value_name = "MIB", help_heading = "Limits")]
    #[arg(default_value_t = Limits::default().memory >> 20)]
    max_memory: usize,
}

impl Bounds {
    pub(super) fn limits(&self) -> Limits {
        Limits {
            result_size: self.max_size,
            states: self.max_states,
            memory: self.max_memory.saturating_mul(1 << 20),
            ..Limits::default()
        }
    }

    /// Its time starts now.
    pub(super) fn budget(&self) -> Budget {
        let budget = Budget::new(self.limits());
        match self.timeout {
            Some(timeout) => budget.with_timeout(timeout),
            None => budget,
        }
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse() {
        Ok(seconds) if seconds > 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a positive number of seconds, such as 2.5"),
    }
}
