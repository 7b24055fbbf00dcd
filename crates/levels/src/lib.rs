//! A level of either mode: ordering it, proving it, naming it, and writing it as a file, a code or a link.

mod code;
mod contents;
mod document;
mod fingerprint;
mod format;
mod link;
mod locks;
mod measures;
mod method;
mod mode;
mod model_file;
mod naming;
mod order;
mod pacing;
mod proven;
mod writing;

pub use code::CodeError;
pub use document::{Content, Document, Origin};
pub use fingerprint::Fingerprint;
pub use format::Format;
pub use link::{Link, LinkError};
pub use locks::Locks;
pub use method::Method;
pub use mode::Mode;
pub use model_file::ModelFile;
pub use order::{Draft, GenerationBest, Made, Order};
pub use pacing::Pacing;
pub use proven::{Proven, Verdict};
