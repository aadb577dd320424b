//! Which reading a hole takes.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::fmt::{self, Display};
use std::rc::Rc;
use std::sync::{Arc, LazyLock, Mutex, RwLock};

use fusion::__private::{Shown, Text};
use fusion::{Render, SizeHint};

use crate::support::*;

macro_rules! markup {
    ($hole:expr) => { out!(text(; $hole => markup)) };
}

struct Both;

impl Render for Both {
    fn render(&self, out: &mut Builder) {
        out.literal("<hr>");
    }
}

impl Display for Both {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("<text>")
    }
}

#[test]
fn scalars_are_escaped_text() {
    let owned = String::from("a<b");
    assert_eq!(markup!("&<>\"'é"), "&amp;&lt;&gt;&quot;'é");
    assert_eq!(markup!(owned), "a&lt;b");
    assert_eq!(markup!(owned[1..]), "&lt;b");
    assert_eq!(markup!((&&owned)), "a&lt;b");
    assert_eq!(
        markup!(('<', 1.5, true, (), -7, u128::MAX)),
        format!("&lt;1.5true-7{}", u128::MAX)
    );
    assert_eq!(markup!(format_args!("<{owned}")), "&lt;a&lt;b");
    assert_eq!(markup!(IP), "127.0.0.1");
    assert_eq!(markup!(raw(format_args!("<{}>", 'b'))), "<b>");
}

#[test]
fn untyped_numbers_work_in_every_reading() {
    for n in 1..2 {
        assert_eq!(markup!(n), "1");
        assert_eq!(markup!(Some(n + 1)), "2");
        assert_eq!(out!(attribute("a"; n => value)), r#" a="1""#);
        assert_eq!(out!(json(; [n, 2] => json)), "[1,2]");
        assert_eq!(out!(document_text(; (n, 0.5) => content)), "10.5");
    }
}

#[test]
fn generic_parameters_use_their_bounds() {
    fn shown<T: Display>(one: T, many: &[T]) -> String {
        markup!(one)
            + &markup!(many)
            + &markup!(many.iter())
            + &out!(attribute_text(; one => value))
    }
    fn rendered(one: impl Render, other: &dyn Render) -> String {
        markup!(one) + &markup!(other)
    }
    assert_eq!(shown('<', &['>']), "&lt;&gt;&gt;&lt;");
    assert_eq!(rendered(Both, &Both), "<hr><hr>");
}

#[test]
fn render_wins_over_display_behind_every_pointer() {
    static LAZY: LazyLock<Both> = LazyLock::new(|| Both);
    let (cell, mutex, lock) = (RefCell::new(Both), Mutex::new(Both), RwLock::new(Both));
    let outputs = [
        markup!(Both),
        markup!((&mut Both)),
        markup!(Box::new(Both)),
        markup!(Rc::new(Both)),
        markup!(Arc::new(Some(Both))),
        markup!(Cow::<Html>::Owned(html("<hr>"))),
        markup!(cell.borrow()),
        markup!(mutex.lock().unwrap()),
        markup!(lock.read().unwrap()),
        markup!(LAZY),
    ];
    assert_eq!(outputs, ["<hr>"; 10]);
}

#[test]
fn display_serves_one_container_deep() {
    let list = vec![IP];
    let outputs = [
        markup!(Some(IP)),
        markup!((&&Some(&IP))),
        markup!([IP]),
        markup!(list),
        markup!(list[..]),
        markup!(VecDeque::from([IP])),
        markup!(list.iter()),
        markup!((IP,)),
        out!(attribute_text(; list => value)),
    ];
    assert_eq!(outputs, ["127.0.0.1"; 9]);
    assert_eq!(
        out!(attribute("a"; None::<std::net::Ipv4Addr> => value)),
        ""
    );
}

#[test]
fn each_item_of_a_short_tuple_takes_its_best_reading() {
    let hr = html("<hr>");
    let outputs = [
        (markup!((&hr, IP)), "<hr>#"),
        (markup!((IP, Both)), "#<hr>"),
        (markup!((IP, IP)), "##"),
        (markup!((&hr, &hr, IP)), "<hr><hr>#"),
        (markup!((&hr, IP, &hr)), "<hr>#<hr>"),
        (markup!((IP, &hr, &hr)), "#<hr><hr>"),
        (markup!((&hr, IP, IP)), "<hr>##"),
        (markup!((IP, &hr, IP)), "#<hr>#"),
        (markup!((IP, IP, Some(&hr))), "##<hr>"),
        (markup!((IP, "<", IP)), "#&lt;#"),
    ];
    for (output, expected) in outputs {
        assert_eq!(output.replace("127.0.0.1", "#"), expected);
    }
}

#[test]
fn an_iterator_is_consumed() {
    let mut numbers = 1..6;
    assert_eq!(markup!(numbers.by_ref().take(2)), "12");
    assert_eq!(markup!((&mut numbers)), "345");
    assert_eq!(
        markup!(["a", "b"].into_iter().map(|_| html("<hr>"))),
        "<hr><hr>"
    );
}

#[test]
fn a_display_that_fails_does_not_panic() {
    struct Failing;
    impl Display for Failing {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("<").and(Err(fmt::Error))
        }
    }
    assert_eq!(markup!(Failing), "&lt;");
    assert_eq!(markup!(Shown(Failing)), "&lt;");
}

#[test]
fn markup_cannot_close_a_title() {
    let title = |hole: &dyn Render| out!(escapable_text("title"; hole => content));
    assert_eq!(title(&"</title>"), "&lt;/title&gt;");
    assert_eq!(
        title(&html("<b>&amp;</b></TITLE ></tit")),
        "<b>&amp;</b>&lt;/TITLE >&lt;/tit"
    );
    assert_eq!(title(&(Both, raw("</title>"))), "<hr></title>");
}

#[test]
fn a_first_line_break_is_doubled() {
    for (text, expected) in [
        ("\na", "\n\na"),
        ("\r\na", "\n\r\na"),
        ("a\n", "a\n"),
        ("", ""),
    ] {
        let output = build(|out| {
            out.literal("<pre>");
            let start = out.position();
            out.text(text);
            out.keep_first_newline(start);
        });
        assert_eq!(output, format!("<pre>{expected}"));
    }
}

#[test]
fn a_template_string_escapes_nothing() {
    let mut text = Text::new();
    text.literal("<");
    text.hole(("&", IP, html("<b>")).fusion_hole().content());
    text.hole(Both.fusion_hole().content());
    text.css_name(NamePlace::Start, 1.fusion_hole().value());
    assert_eq!(text.finish(), "<&127.0.0.1<b><hr>\\31 ");
}

#[test]
fn a_template_that_awaits_is_send() {
    fn assert_send(_: impl Send) {}
    assert_send(async {
        static SIZE: SizeHint = SizeHint::new(0);
        let mut out = Builder::with_hint(&SIZE);
        let (mut url, mut css) = (out.start_url(UrlKind::Other, 0), CssValue::new());
        out.text(format_args!("{IP}").fusion_hole().markup());
        out.url_part(
            &mut url,
            UrlPlace::Unknown,
            async { 1 }.await.fusion_hole().value(),
        );
        css.hole(async { 1 }.await.fusion_hole().value());
        (out.finish(), url, css)
    });
}
