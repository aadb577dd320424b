//! A table as a component library would have it: children at every level, and rest attributes.
//!
//! Only Fusion checks the URLs and the style, and merges attributes. maud calls functions, and
//! sailfish and askama have the markup written out.

use fusion::{Attrs, Html, component, html};
use maud::Markup;

use crate::words::Words;

struct Data {
    page: u32,
    products: Vec<Product>,
}

struct Product {
    id: u32,
    name: String,
    category: String,
    price: u32,
    stock: u32,
    is_selected: bool,
}

fn data() -> Data {
    let mut words = Words::new();
    let product = |_| Product {
        id: 1000 + words.below(90_000),
        name: words.english(2, 4),
        category: words.english(1, 1),
        price: 1 + words.below(500),
        stock: words.below(101),
        is_selected: words.below(8) == 0,
    };
    Data {
        page: 3,
        products: (0..100).map(product).collect(),
    }
}

#[component]
fn Panel(title: &str, children: Html) -> Html {
    html! { <section class="panel"><h2>{title}</h2><div class="panel-body">{children}</div></section> }
}

#[component]
fn Row(#[prop(default)] selected: bool, children: Html) -> Html {
    html! { <tr class="row" class:selected={selected}>{children}</tr> }
}

#[component]
fn Cell(#[prop(rest)] attrs: Attrs, children: Html) -> Html {
    html! { <td class="cell" {..attrs}>{children}</td> }
}

#[component]
fn Icon(name: &str) -> Html {
    html! { <i class=@"icon icon-${name}" aria-hidden="true"></i> }
}

#[component]
fn Button(
    #[prop(default = "plain")] kind: &str,
    #[prop(rest)] attrs: Attrs,
    children: Html,
) -> Html {
    html! { <a class=@"button button-${kind}" {..attrs}>{children}</a> }
}

fn fusion(data: &Data) -> String {
    html! {
        <Panel title="Products">
            <table>@for product in &data.products {
                <Row selected={product.is_selected}>
                    <Cell class="number">{product.id}</Cell>
                    <Cell title={&product.category}>{product.name}</Cell>
                    <Cell class="number" data-unit="EUR">{product.price}</Cell>
                    <Cell><div class="bar" style=@{ width: ${product.stock}% }></div></Cell>
                    <Cell class="actions">
                        <Button href=@"/products/${product.id}/edit?page=${data.page}"><Icon name="pencil"/>Edit</Button><Button kind="danger" role="button" data-id={product.id}><Icon name="trash"/>Delete</Button>
                    </Cell>
                </Row>
            }</table>
        </Panel>
    }
    .into_string()
}

fn maud_panel(title: &str, children: Markup) -> Markup {
    maud::html! { section.panel { h2 { (title) } div.panel-body { (children) } } }
}

fn maud_row(selected: bool, children: Markup) -> Markup {
    maud::html! { tr.row.selected[selected] { (children) } }
}

/// maud has no spread, so each attribute that a caller may add is a field.
#[derive(Default)]
struct Extras<'a> {
    class: Option<&'a str>,
    title: Option<&'a str>,
    unit: Option<&'a str>,
    href: Option<&'a str>,
    role: Option<&'a str>,
    id: Option<u32>,
}

fn maud_cell(extras: Extras, children: Markup) -> Markup {
    maud::html! {
        td class={ "cell" @if let Some(class) = extras.class { " " (class) } }
            title=[extras.title] data-unit=[extras.unit] { (children) }
    }
}

fn maud_icon(name: &str) -> Markup {
    maud::html! { i class={ "icon icon-" (name) } aria-hidden="true" {} }
}

fn maud_button(kind: &str, extras: Extras, children: Markup) -> Markup {
    maud::html! {
        a class={ "button button-" (kind) } href=[extras.href] role=[extras.role] data-id=[extras.id] {
            (children)
        }
    }
}

fn maud_cells(product: &Product, page: u32) -> Markup {
    let none = Extras::default;
    let class = |class| Extras {
        class: Some(class),
        ..none()
    };
    let href = format!("/products/{}/edit?page={page}", product.id);
    maud::html! {
        (maud_cell(class("number"), maud::html! { (product.id) })) " "
        (maud_cell(Extras { title: Some(&product.category), ..none() }, maud::html! { (product.name) })) " "
        (maud_cell(Extras { unit: Some("EUR"), ..class("number") }, maud::html! { (product.price) })) " "
        (maud_cell(none(), maud::html! { div.bar style={ "width: " (product.stock) "%" } {} })) " "
        (maud_cell(class("actions"), maud::html! {
            (maud_button("plain", Extras { href: Some(&href), ..none() }, maud::html! {
                (maud_icon("pencil")) "Edit"
            }))
            (maud_button("danger", Extras { role: Some("button"), id: Some(product.id), ..none() }, maud::html! {
                (maud_icon("trash")) "Delete"
            }))
        }))
    }
}

fn maud(data: &Data) -> String {
    let table = maud::html! {
        table { @for product in &data.products { (maud_row(product.is_selected, maud_cells(product, data.page))) } }
    };
    maud_panel("Products", table).into_string()
}

crate::template_file!(sailfish, "admin.stpl", Data);
crate::template_file!(askama, "admin.html", Data);
crate::page!("admin", at most 1.3);
