//! Why a request has no result.

use ltls_logic::Stop;
use ltls_syntax::Unlowered;

/// Its text is for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("the document has changed since this action was offered")]
    Stale,
    /// Cancelled, or past a limit.
    #[error("{}{}", .0, remedy(*.0))]
    Stopped(#[from] Stop),
    /// The request makes no sense here: no formula is selected, say, or a name is taken.
    #[error("{0}")]
    Inapplicable(String),
    /// The edited text was read again, and was not what it should be.
    #[error("nothing was changed, because the edit would {0}; this is a fault in ltls")]
    Unfaithful(&'static str),
}

impl From<Unlowered> for Refusal {
    fn from(unlowered: Unlowered) -> Refusal {
        match unlowered {
            Unlowered::Stopped(stop) => Refusal::Stopped(stop),
            broken => Refusal::Inapplicable(broken.to_string()),
        }
    }
}

fn remedy(stop: Stop) -> String {
    let setting = match stop {
        Stop::Timeout => "timeout",
        Stop::Work => "checkWork",
        Stop::ResultSize(_) => "resultSize",
        Stop::States(_) => "states",
        Stop::Memory(_) => "memory",
        _ => return String::new(),
    };
    format!("; the setting `ltl.limits.{setting}` raises it")
}
