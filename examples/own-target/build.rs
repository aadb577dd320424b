fn main() {
    fusion_build::Build::new()
        .create("crate::tree::Node::new")
        .attr("with")
        .html("containing")
        .find("page.first")
        .query("page.all")
        .run();
}
