//! The DOM library on the live document.

use super::site::{run, scenes};

#[test]
#[ignore = "needs a browser and the wasm target"]
fn the_live_document_is_searched_and_changed_with_the_same_escaping() {
    let script = r#"
        edit();
        logged("a,c", "a", "1", "true", "an element cannot be put inside itself", "`<script>` cannot hold this content");
        const hostile = `&quot;&gt;&lt;script&gt;log.push('ran')&lt;/script&gt;`;
        assertShows(app, `<ul><li>c</li><li data-name="${hostile}">a</li><li title="R&amp;D" style="color: red; width: unset;">b</li></ul>`
            + `<a class=go id=link href=about:invalid>${hostile}</a><hr><svg viewBox="0 0 1 1"><path/></svg>`);
        link.click();
        $("hr").click();
        logged("a", "rule");
    "#;
    run(&mut scenes(), script);
}
