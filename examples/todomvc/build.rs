//! Transpiles the `.frs` files.

fn main() {
    fusion_build::build();
}
