//! What goes into the reader of logs, and what comes out. The page needs these and not the reader.

pub(super) mod error;
mod files;
pub(super) mod options;
pub(super) mod tool_doubts;
pub(super) mod understood;

pub use error::{ReadError, Setting};
pub use files::{File, MOST_BYTES, check_size, is_hidden};
pub use options::{DateOrder, Format, Options, Role, unit_named};
pub use understood::{Broken, Doubt, DriveCount, LeftOut, Part, Preview, Understood};

use super::Trace;

/// The result of reading some files, whether or not they gave a trace.
pub struct Reading {
    /// The first rows of the leading table. They are there even if the trace is not, so that the
    /// user can say what the columns are.
    pub preview: Option<Preview>,
    /// The trace with an account of how it was read, or why there is none.
    pub outcome: Result<(Trace, Understood), ReadError>,
}
