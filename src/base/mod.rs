//! Small things that every stage uses. Nothing here knows of any stage.

pub mod color;
pub mod error;
pub mod gather;
pub mod geometry;
pub mod hash;
pub mod log;
pub mod rounding;
pub mod simd;
pub mod statistics;
pub mod vocabulary;
pub mod wording;
