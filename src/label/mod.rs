//! Text on the figure: one styler that sizes and inks it, and one placer that finds it room.

mod block;
mod boxed;
mod candidates;
mod cells;
mod clusters;
pub mod corrections;
mod edges;
mod fitted;
mod nodes;
pub mod notes;
mod obstacles;
mod placer;
mod regions;
mod squares;
mod styler;
mod texts;

pub use block::{Align, Block};
pub use boxed::{BoxText, BoxTexts, usual_points};
pub use cells::SetCell;
pub use clusters::ClusterNames;
pub use edges::EdgeLabel;
pub use fitted::in_box;
pub use nodes::{NodeLabels, Written};
pub use obstacles::Obstacles;
pub use placer::Placer;
pub use regions::on_outline;
pub use styler::{LabelScales, Styler, size_range};
pub use texts::Texts;
