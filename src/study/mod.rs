//! From a link to a validated question to its answer.
//!
//! A [`Page`] declares its parameters. Its [`Study`] cuts a question into tasks, solves one task, and writes a
//! [`Report`] from whichever pieces have arrived. The page runs the first and last steps, workers the middle one.

pub mod batch;
pub mod json;
pub mod lifetime;
pub mod link;
pub mod message;
pub mod page;
pub mod param;
pub mod plan;
pub mod report;
mod sensitivity;
pub mod traffic;
pub mod work;

pub use link::Link;
pub use page::Page;
pub use param::{Param, Problem};
pub use plan::Plan;
pub use report::Report;

use plan::Job;
use serde::{Serialize, de::DeserializeOwned};
use work::Work;

trait Study: Sized + 'static {
    /// Which computation a task asks for.
    type Part: Serialize + DeserializeOwned;
    /// The result of one task, whole or so far.
    type Piece: Serialize + DeserializeOwned;

    /// Checks what spans several parameters, and the size of the work, without allocating for it.
    fn read(link: &Link) -> Result<Self, Problem>;

    fn jobs(&self, link: &Link) -> Vec<Job<Self::Part>>;

    fn solve(&self, part: Self::Part, work: &mut Work<Self::Piece>) -> Result<Self::Piece, String>;

    fn report(&self, link: &Link, pieces: &[(&Job<Self::Part>, Self::Piece)]) -> Report;
}

/// Lists each page with its study. The two dispatchers are separate functions, and no table points at either,
/// so the linker keeps the solvers out of the page's module and the reports out of the worker's.
macro_rules! studies {
    ($($module:ident),*) => {
        pub static PAGES: &[&Page] = &[$(&$module::PAGE),*];

        fn plan_scenario(link: &Link) -> Result<Plan, Problem> {
            $(if link.page == &$module::PAGE {
                return Plan::of::<$module::Question>(link);
            })*
            Err(Problem::general(format!("the {} page has nothing to compute", link.page.name)))
        }

        fn solve_part(link: &Link, part: &[u8], context: work::Context) -> Result<Vec<u8>, String> {
            $(if link.page == &$module::PAGE {
                return work::solve_as::<$module::Question>(link, part, context);
            })*
            Err(format!("the {} page has nothing to compute", link.page.name))
        }
    };
}

studies!(lifetime, traffic);
