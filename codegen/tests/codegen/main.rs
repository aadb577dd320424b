//! The integration tests of the code generator.

mod hot;
mod line_ends;
mod short_ways;
