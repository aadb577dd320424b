//! What `fusionc cargo` says of a component's tag, where rustc speaks of hidden items.

use fusion_scratch::Project;

const ITEMS: &str = "\
use fusion::{Html, component};
#[component] fn Card(title: &str) -> Html { fusion::html! { {title} } }
#[deprecated] #[component] fn Old() -> Html { Html::new() }
#[component] fn Rest(title: Option<&str>, #[prop(rest)] attrs: fusion::Attrs) -> Html { fusion::html! { <p {title} {..attrs}></p> } }
fn Plain() -> Html { Html::new() }
";

#[test]
fn messages_about_tags_are_in_their_terms() {
    let tags = [
        "<Crad/>",
        "<Plain/>",
        "<Old/>",
        "<Card title={1_u8}/>",
        "<Card/>",
        "<Rest titel=1/>",
        "<input disabled={1_u8}>",
        "<img src=a>",
    ];
    let functions = |template: fn(&str) -> String| {
        let function = |(n, tag)| format!("pub fn f{n}() -> Html {{ {} }}\n", template(tag));
        ITEMS.to_owned()
            + &tags
                .into_iter()
                .enumerate()
                .map(function)
                .collect::<String>()
    };
    let project = Project::new("rewording");
    project
        .write(
            "src/lib.rs",
            "fusion::frs!(pub mod file);\npub mod plain;\npub type List = Vec<Absent>;",
        )
        .write("src/file.frs", functions(|tag| format!("<p>{tag}</p>")))
        .write(
            "src/plain.rs",
            functions(|tag| format!("fusion::html! {{ {tag} }}")),
        );
    let said = project.run("fusionc cargo check").exits(101).stderr;
    for (words, count) in [
        ("cannot find the component `Crad`", 2),
        ("`Plain` is a function without `#[component]`", 2),
        ("use of deprecated component", 2),
        ("the prop `title` takes `&str`, not `u8`", 2),
        ("`<Card>` needs the prop `title`", 2),
        ("cannot find type `Absent`", 1),
        ("warning: this is no prop of `<Rest>`", 2),
        ("= help: did you mean `title`?", 2),
        ("warning: a number turns this attribute on", 2),
        ("use of deprecated", 2),
        ("__", 0),
        ("is not implemented", 0),
    ] {
        assert_eq!(said.matches(words).count(), count, "{words} in {said}");
    }
}
