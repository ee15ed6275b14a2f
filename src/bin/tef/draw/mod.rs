//! Figures: words as timelines in SVG and TikZ, and Spoiler's strategy in DOT.

mod dot;
mod figure;
mod svg;
mod tikz;

pub use dot::dot;
pub use figure::Figure;
pub use svg::svg;
pub use tikz::tikz;
