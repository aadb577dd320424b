//! Only `fusionc bundle` asks for the small allocator, since it can build again without one.

fn main() {
    println!("cargo::rustc-check-cfg=cfg(small_allocator)");
    println!("cargo::rerun-if-env-changed=FUSION_SMALL_ALLOCATOR");
    if std::env::var("FUSION_SMALL_ALLOCATOR").is_ok_and(|value| value == "1") {
        println!("cargo::rustc-cfg=small_allocator");
    }
}
