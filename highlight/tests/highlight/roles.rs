//! Which text gets which class.

use fusion_highlight::Language;

use crate::support::check;

#[test]
fn rust() {
    for expected in [
        "«keyword pub» «keyword fn» «function get»<«lifetime 'a», «type T»>(x: &«type u8») -> «type Self»",
        "«keyword fn» «function Card»() {} «keyword struct» «type URL»; «keyword union» «type U»",
        "a.«function union»(b).«function sum»::<«type f32»>() + «constant MAX_LEN» + a.str",
        "std::«macro println!»(«string \"a»«escape \\n»«escape \\u{e9}»«escape \\x41»«string b\"», a!=«constant true»)",
        "«string r\"\\n\"» «string b'»«escape \\\\»«string '» «number 1.5»",
        "«macro macro_rules!» «macro twice» { ($x:expr) => {} }",
        "«doc /// a»\n«comment // b»",
        "«meta #![doc» «meta =» «string \"a\"»«meta ]» x[«number 0»]",
        "«meta #[derive(Clone»\n«keyword struct» «type A»;",
    ] {
        check(Language::Rust, expected);
    }
}

#[test]
fn css() {
    for expected in [
        "«selector a.b#c:hover» > «selector *::before» { «property color»: «value red» «important !important» }",
        "«selector a»{«property top»:«value auto»;«selector b:hover»{«property color»:«constant #fff»}«selector &.c»{}}",
        "«selector a»[«attribute href»^=«string \"x\"»]«selector :not»(«selector .b»), «selector i» {}",
        "«at-rule @media» «value print» «keyword and» («property width»: «number 1em») { «selector p» {} }",
        "«selector a»{«property content»:«string \"{»«escape \\a»«string \"»;«property --x»:«function var»(«property --y»)}",
        "«property background»:«function url»(«string a.png») «number 50%»",
        "«at-rule @keyframes» «value k» { «selector from» {} «number 50%» { «property top»: «number 0» } }",
        "«selector a» { «property colo» }",
    ] {
        check(Language::Css, expected);
    }
}

#[test]
fn javascript() {
    for expected in [
        "«keyword async» «keyword function» «function f»() { «keyword for» (a «keyword of» b) a.«function get»(«constant null») }",
        "«keyword import» a «keyword from» «string 'a»«escape \\u0041»«string '»; from = «keyword new» «type Map»()",
        "«doc /** a */» «string `a»«hole ${»«regex /b/g»«hole }»«string `» «comment // c»",
    ] {
        check(Language::JavaScript, expected);
    }
}

#[test]
fn html() {
    for expected in [
        "«keyword <!doctype html>»<«tag a» «attribute href»=«string 'a»«escape &amp;»«string b&c'»>«escape &lt;»«comment <!-- c -->»",
        "<«tag p» «attribute style»=«string '»«property top»:«number 0»«string '»><«tag style»>«selector p»{}</«tag style»>",
    ] {
        check(Language::Html, expected);
    }
}

#[test]
fn fusion() {
    for expected in [
        "<«component ui::Card» «hole {..»a«hole }»>«control @if» a «control {»«hole {»b«hole }»«control }»</«component ui::Card»>",
        "«macro @{» «property top»: «hole ${»«macro @(»«selector a»«macro )»«hole }» «value auto» «macro }»",
        "<«tag style»>«selector a»{«property top»:«hole ${»x«hole }»}«selector b:is»(«hole ${»y«hole }»){}</«tag style»>",
        "«string @r\"\\n»«hole ${»«string `»«escape \\n»«string `»«hole }»«string \\n\"»",
        "«macro css!» { «property top»:«value auto» }; «macro selector!»(«selector a:hover»)",
        "<«tag p» «attribute class»=>«hole {»a.</«tag p»>; «keyword fn» «function next»()",
    ] {
        check(Language::Fusion, expected);
    }
}

#[test]
fn a_unicode_range_is_one_number() {
    check(
        Language::Css,
        "«selector a» { «property unicode-range»: «number U+26», «number u+A0-FF», «number U+4??», «value u» }",
    );
}

#[test]
fn specifiers_generics_and_holes_in_other_text() {
    for expected in [
        "<«component Grid»<«number 3»> «hole {»page«hole }»>«hole {»x«escape :.2»«hole }»</«component Grid»>",
        "<«tag p»>«control @if» a «control {}» «control else» «control {}»</«tag p»>",
        "<«tag p»>«comment <!--»«string @\"a»«hole ${»b«hole }»«string \"»«comment -->»</«tag p»>",
        "«macro url!»(«string \"/a?q=»«hole ${»q«hole }»«string \"»)",
        "<«tag item»><![CDATA[<b>«hole {»c«hole }»]]></«tag item»>",
    ] {
        check(Language::Fusion, expected);
    }
}
