use std::cell::RefCell;

use super::*;
use crate::marker::Marker;

/// What `page` is given for `after`: the edits, then any patch and its clones.
/// That has `@` for the salt, a space for a tab, and `|` for a line break.
fn changes(before: &str, after: &str, page: Page) -> String {
    let with_handlers = |text: &str, id| text.replace('!', Marker::new(HANDLER, Id(id)).as_str());
    let before = with_handlers(before, 7).into();
    let (mut earlier, _) =
        KeyedOutline::after(&mut KeyedOutline::default(), before, Page::default());
    let given = RefCell::new(Vec::new());
    let edit = |records: &[u8]| {
        let is_taken = page.edit.is_none_or(|edit| edit(records));
        given
            .borrow_mut()
            .extend(records.iter().filter(|_| is_taken));
        is_taken
    };
    let page = Page {
        edit: Some(&edit),
        ..page
    };
    let (outline, patch) = KeyedOutline::after(&mut earlier, with_handlers(after, 8).into(), page);
    // It must be what a first render would have given.
    let (plain, _) = KeyedOutline::after(
        &mut KeyedOutline::default(),
        with_handlers(after, 8).into(),
        Page::default(),
    );
    let offsets = |it: &KeyedOutline| {
        let parts = it
            .parts
            .iter()
            .map(|it| (it.hash, it.span.clone(), it.marks.clone(), it.after));
        (
            Vec::from_iter(parts),
            Vec::from_iter(it.marks.iter().map(|mark| mark.at)),
        )
    };
    assert_eq!(offsets(&outline), offsets(&plain));
    let Patch { markup, clones, .. } = patch.unwrap_or_default();
    String::from_utf8([given.take(), markup, clones].concat())
        .unwrap()
        .replace("xxxxxxxxxxxx", "@")
        .replace('\t', " ")
        .replace('\n', "|")
}

fn patch(before: &str, after: &str) -> String {
    changes(before, after, Page::default())
}

fn intact() -> Page<'static> {
    Page {
        is_intact: true,
        takes_clones: true,
        edit: None,
    }
}

fn rows(keys: &str) -> String {
    keys.chars()
        .map(|key| format!("<li key=\"{key}\">{key}</li>"))
        .collect()
}

#[test]
fn unchanged_parts_become_one_stub_for_each_run() {
    assert_eq!(
        patch(&rows("abcde"), &rows("abXde")),
        r#"<li key="a" @="2 = 3 21"></li><li @="8 " key="X">X</li><li key="d" @="5 = 6 51"></li>"#
    );
}

#[test]
fn moved_parts_are_not_parsed_again() {
    assert_eq!(
        patch(&rows("abcd"), &rows("dbca")),
        r#"<li key="d" @="5 = 5 5"></li><li key="b" @="3 = 4 31"></li><li key="a" @="2 = 2 2"></li>"#
    );
}

#[test]
fn a_new_closure_does_not_change_its_row() {
    let row = r#"<p id="a"><b onclick="!">x</b><img key=1></p>"#;
    assert_eq!(patch(row, row), r#"<p id="a" @="2 = 2 2"></p>"#);
}

#[test]
fn a_part_inside_a_changed_one_is_kept() {
    assert_eq!(
        patch("<p id=a>1<img id=b></p>", "<p id=a>2<img id=b></p>"),
        r#"<p @="5 " id=a>2<img id=b @="3 = 3 3"/></p>"#
    );
}

#[test]
fn a_row_with_new_texts_and_passive_attributes_is_edited() {
    assert_eq!(
        patch(
            r#"<p id=a hidden><i class=x>1</i><b onclick="!">old</b>2<u onclick="!"></u></p>"#,
            r#"<p id=a><i class=y>1</i><b aria-busy="true" onclick="!">it's "né"</b>3<u onclick="!"></u></p>"#
        ),
        r#"2 p =hidden i =class #text b =aria-busy #text = #text = u|<|y|true|it's "né"|3|<p id=a @="2 = 2 2"></p>"#
    );
}

#[test]
fn edits_do_not_end_a_run() {
    let after = rows("abcd").replace(">b<", ">long<").replace(">d<", ">D<");
    assert_eq!(
        patch(&rows("abcd"), &after),
        r#"3 li #text =|long|5 li #text =|D|<li key="a" @="2 = 5 1t42"></li>"#
    );
}

#[test]
fn an_intact_page_that_takes_the_edits_needs_no_patch() {
    let list =
        |rows: &str| format!(r#"<b onclick="!"></b><ul id=u>{rows}</ul><b onclick="!"></b>"#);
    let (before, after) = (
        list(&rows("ab")),
        list(&rows("ab").replace(">a<", ">long<")),
    );
    assert_eq!(changes(&before, &before, intact()), "");
    assert!(changes(&before, &after, intact()).ends_with(" li #text =|long|"));
    assert!(changes(&before, &format!("{before}x"), intact()).ends_with("</b>x"));
    let refusing = Page {
        edit: Some(&|_| false),
        ..intact()
    };
    assert!(changes(&before, &after, refusing).contains(r#" key="a">long</li>"#));
}

#[test]
fn any_other_change_is_parsed() {
    for (before, after) in [
        (
            "<i>1</i><input name=n><b>2</b>",
            "<i>3</i><input name=n><b>4</b>",
        ),
        ("<input value=1>", "<input value=2>"),
        ("<input>", "<input checked>"),
        ("<i></i>", "<i data-fusion-keep></i>"),
        ("<i></i>", "<i data-É=1></i>"),
        ("<i class=a class=b></i>", "<i class=a class=c></i>"),
        ("<i class=a CLASS=b></i>", "<i CLASS=b></i>"),
        ("<i class=a></i>", "<i class=&lt;></i>"),
        ("<i onclick=!></i>", "<i onclick=f()></i>"),
        ("<i onclick=!></i>", "<i></i>"),
        ("<i>1</i>", "<b>1</b>"),
        ("<i>1</i>", "<i>1<br></i>"),
        ("<i>1</i>", "<i>&lt;</i>"),
        ("<i>&lt;</i>", "<i>1</i>"),
        ("<i>1</i>", "<i>\r</i>"),
        ("<i>1</i>", "<i> </i>"),
        ("<i>1</i>", "<i></i>"),
        ("<i></i>", "<i>1</i>"),
    ] {
        let [before, after] = [before, after].map(|it| format!("<p id=a>{it}</p>"));
        let markup = changes(&before, &after, intact());
        assert!(markup.ends_with(&after[2..]), "{markup}");
    }
}

#[test]
fn new_rows_of_one_shape_are_clones_of_the_first() {
    let row = |key, text| format!(r#"<li key={key}><b onclick="!">{text}</b></li>"#);
    assert_eq!(
        changes(
            "",
            &[row(1, "a"), row(2, "b"), row(3, "a"), row(4, "&lt;")].concat(),
            intact()
        ),
        concat!(
            r#"<li @="3 " key=1><b @="  click g0000">a</b></li><li @="6 " key=4><b @="  click g0003">&lt;</b></li>"#,
            "3 li =@ =key b =@ #text =|4 |2|  click g0001|b|",
            "3 li =@ =key b =@ #text|5 |3|  click g0002|"
        )
    );
}

#[test]
fn only_a_whole_row_next_to_its_model_is_a_clone() {
    for markup in [
        "<i key=1></i> <i key=2></i>",
        "<p><i key=1></i></p><p><i key=2></i></p>",
        "<p key=1><i id=a></i></p><p key=2><i id=b></i></p>",
        "<input key=1 type=text><input key=2 type=range>",
        "<input key=1><input key=2 value=v>",
        "<i key=1 style=a></i><i key=2 style=a></i>",
    ] {
        let patch = changes("", markup, intact());
        assert!(patch.contains("key=2") && !patch.contains('|'), "{patch}");
    }
}

#[test]
fn handlers_leave_the_markup() {
    assert_eq!(
        patch("", r#"<b onClick="!" title="a>b" on:myEvent="!">é</b>"#),
        r#"<b @="  click g0000 myEvent g0001" title="a>b">é</b>"#
    );
}

#[test]
fn a_patch_has_the_shape_of_what_it_leaves_to_be_parsed() {
    let shape = |before: &str, after: &str| {
        let next = |earlier: &mut KeyedOutline, markup: &str| {
            KeyedOutline::after(earlier, markup.to_owned().into(), intact())
        };
        let (mut earlier, _) = next(&mut KeyedOutline::default(), before);
        String::from_utf8(next(&mut earlier, after).1.unwrap().shape).unwrap()
    };
    for (markup, expected) in [
        ("<p>a<br> <!--b--><br/><g/></p>", "(th)()f))"),
        ("<table><tbody><tr></tr></tbody></table>", "(b()))"),
        ("<style><b></style><ul><li>a</ul></i>", "()((t!!"),
        (&rows("abc"), "(t)"),
    ] {
        assert_eq!(shape("", markup), expected, "{markup}");
    }
    assert_eq!(shape(&rows("abc"), &rows("aXc")), "()(t)()");
}

#[test]
fn a_part_is_parsed_again_among_other_ancestors() {
    let part = "<b id=a><div></div></b>";
    let after = patch(&format!("<div>{part}</div>"), &format!("<p>{part}</p>"));
    assert!(after.contains("<div></div>"), "{after}");
}

#[test]
fn what_a_browser_does_not_read_as_tags_is_never_a_stub() {
    for markup in [
        "<script>'<p id=a></p>'</script>",
        "<?<p id=a></p>",
        "<textarea><p id=a></p></textarea>",
        "a < b <",
        "<p id='",
    ] {
        assert_eq!(patch(markup, markup), markup);
    }
}

#[test]
fn a_repeated_key_takes_each_part_once() {
    assert_eq!(
        patch(&rows("a"), &rows("aa")),
        r#"<li key="a" @="2 = 2 2"></li><li @="4 " key="a">a</li>"#
    );
}
