//! Makes the .frs files of a crate part of it, from build.rs.
