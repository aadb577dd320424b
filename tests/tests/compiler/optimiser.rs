//! The in-place optimiser cannot be seen: seeded components give the same bytes, and the same log of
//! calls, derefs, drops and panics, as the same functions without `#[component]`.

use fastrand::Rng;
use fusion::{Options, transpile};
use fusion_scratch::Project;

const SAMPLES: usize = 120;

const PRELUDE: &str = r#"
#![allow(unused, non_snake_case)]
use std::{cell::RefCell, fmt, ops::Deref, panic};
use fusion::{Html, component, html};

thread_local!(static LOG: RefCell<String> = RefCell::default());
fn log(event: &str) -> u8 { LOG.with_borrow_mut(|log| log.extend([event, " "])); 1 }
struct Noisy(&'static str);
struct Inner { name: &'static str }
impl Drop for Noisy { fn drop(&mut self) { log(&format!("drop-{}", self.0)); } }
impl Deref for Noisy { type Target = Inner; fn deref(&self) -> &Inner { log("deref"); &Inner { name: "n" } } }
impl fmt::Display for Noisy { fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result { write!(f, "{}", log("show")) } }
impl Noisy { fn end(self) -> u8 { log("end") } }
fn take(_: Noisy) -> u8 { log("take") }
fn fail(does: bool) -> u8 { log("fail"); assert!(!does); 2 }
macro_rules! twice { ($value:expr) => { $value + $value } }

fn outcome(page: fn(bool) -> Html, on: bool) -> String {
    let html = panic::catch_unwind(|| page(on)).map_or("panic".to_owned(), Html::into_string);
    html + " | " + &LOG.take()
}
"#;

/// What a component may do before and after `{children}`.
#[rustfmt::skip]
const IN_COMPONENT: &[&str] = &[
    "text", "{n}", "{label}", "<i class:on={on} title={label}></i>", "@if on { {n} }", "@if let Some(label) = label && n > 1 { {label} }",
    "@if let Some(n) = label { {n} } @else { {n} }", "{if on { \"a\" } else { \"b\" }}", "{noisy}", "{noisy.name}", "@if !on { {noisy.name} }",
    "{n + n}", "{log(\"body\")}", "{fail(on)}", "{twice!(log(\"macro\"))}", "@let n = log(\"let\");", "{(|| log(\"closure\"))()}",
    "@match label { Some(_) if on => { {n} } _ => {} }", "@for n in 0..2 { {n} }",
];

/// What its content may do. Each `$` is a variable of its own, that only this part uses.
#[rustfmt::skip]
const IN_CONTENT: &[&str] = &[
    "text", "{on}", "{$}", "{$.name}", "{log(\"content\")}", "{fail(!on)}", "{take($)}", "{$.end()}", "@if on { {take($)} }", "@if on { {$.end()} }",
    "{on && take($) > 0}", "{if on { take($) } else { 0 }}", "@if let Some(it) = Some(&$) && on { {it.name} }", "@if let (it, true) = ($, on) { {it} }",
    "@match on { true => { {take($)} } false => {} }", "@let it = $;", "{on.then(|| take($))}", "{format!(\"{}\", $)}", "{twice!(log(\"macro\"))}",
    "@for _ in 0..2 { {$.name} }", "{[$].into_iter()}", "@for it in [$] { {it} }",
];

fn markup(rng: &mut Rng, parts: &[&str], most: usize) -> String {
    let chosen = (0..rng.usize(..=most)).map(|index| {
        rng.choice(parts)
            .unwrap()
            .replace('$', &format!("v{index}"))
    });
    chosen.collect::<Vec<_>>().join("<br>")
}

/// A page with a component's tag, and the same with a plain call.
fn sample(rng: &mut Rng, index: usize, template: fn(&str) -> String) -> String {
    let few = if rng.bool() {
        &IN_COMPONENT[..8]
    } else {
        IN_COMPONENT
    };
    let body = template(&format!(
        "<p>{}{{children}}{}</p>",
        markup(rng, few, 2),
        markup(rng, IN_COMPONENT, 1)
    ));
    let function = format!(
        "(on: bool, n: u8, label: Option<&str>, noisy: Noisy, children: Html) -> Html {{ {body} }}"
    );
    let (content, n) = (markup(rng, IN_CONTENT, 3), rng.choice([1, 2, 200]).unwrap());
    let (names, values) = (
        "(v0, v1, v2, last)",
        r#"(Noisy("0"), Noisy("1"), Noisy("2"), Noisy("last"))"#,
    );
    // Content with several variables is written in place only in a loop.
    let is_in_loop = rng.u8(..4) > 0;
    let page = |call: String| {
        let markup = format!("<main>{call}{{log(\"after\")}}</main>");
        if is_in_loop {
            let repeated = template(&format!("@for {names} in [{values}] {{ {markup} }}"));
            format!("(on: bool) -> Html {{ {repeated} }}")
        } else {
            let once = template(&markup);
            format!("(on: bool) -> Html {{ let {names} = {values}; {once} }}")
        }
    };
    let tag = page(format!(
        "<Tag{index} {{on}} n={n} label=\"l\" noisy={{Noisy(\"prop\")}}>{content}</Tag{index}>"
    ));
    let call = page(format!(
        "{{plain{index}(on, {n}, Some(\"l\"), Noisy(\"prop\"), {})}}",
        template(&content)
    ));
    format!(
        "#[component] fn Tag{index}{function}\nfn plain{index}{function}\nfn tag{index}{tag}\nfn call{index}{call}\n"
    )
}

#[test]
fn a_component_does_what_its_function_does() {
    let mut rng = Rng::with_seed(22);
    let forms: [fn(&str) -> String; 2] = [
        |markup| format!("html! {{ {markup} }}"),
        |markup| format!("<>{markup}</>"),
    ];
    let samples: Vec<String> = (0..SAMPLES)
        .map(|index| sample(&mut rng, index, forms[index % 2]))
        .collect();
    let pairs: Vec<String> = (0..SAMPLES)
        .map(|index| format!("[tag{index}, call{index}]"))
        .collect();
    let source = format!(
        "{PRELUDE}{}fn main() {{ panic::set_hook(Box::new(|_| {{}})); let all: [[fn(bool) -> Html; 2]; {SAMPLES}] = [{}];\n\
         for pair in all {{ for on in [false, true] {{ for page in pair {{ println!(\"{{}}\", outcome(page, on)); }} }} }} }}",
        samples.concat(),
        pairs.join(", ")
    );
    let project = Project::plain("optimiser", "2024");
    let code = transpile(&source, &Options::new()).unwrap().code;
    assert!(
        code.contains(".content(&__SIZE") && code.contains("children_after("),
        "no sample takes the fast path"
    );
    project.write("src/main.rs", &code);
    let printed = project.run_cleanly("run");
    let lines: Vec<&str> = printed.lines().collect();
    assert_eq!(lines.len(), 4 * SAMPLES);
    let wrong = lines
        .chunks(2)
        .enumerate()
        .filter(|(_, pair)| pair[0] != pair[1]);
    let wrong: Vec<String> = wrong
        .map(|(index, pair)| format!("{}\n{}\n{}", pair[0], pair[1], samples[index / 2]))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_tag_beside_a_loop_writes_what_one_in_it_does() {
    let source = r#"
        use fusion::{Attrs, Html, component, html};

        #[component]
        fn Link(to: &str, n: u8, #[prop(rest)] attrs: Attrs, children: Html) -> Html {
            html! {
                <a class={to} href={to} title=@"${n}<" type??="a" data-on={n > 0} hidden={n > 1} {..attrs}
                    style=@{ order: ${n} }>{to}{children}</a>
            }
        }

        fn main() {
            print!("{}", html! {
                <Link to="x&" n=1 class="b" type="c" id={2}>{3}</Link>
                @for _ in 0..1 { <Link to="x&" n=1 class="b" type="c" id={2}>{3}</Link> }
            });
        }"#;
    let link = r#"<a class="x&amp; b" href="x&amp;" title="1&lt;" data-on="true" type="c" id="2" style="order: 1">x&amp;3</a>"#;
    let project = Project::plain("compact", "2024");
    project.write("src/main.rs", source);
    // Only an optimised runtime has writes that are calls.
    let printed =
        project.run_cleanly("run --config profile.dev.package.fusion.debug-assertions=false");
    assert_eq!(printed, [link, link].join(" "));
}
