//! The page that is measured: a layout, and a card for each product.

use fusion::{Head, Html, component, html};

pub struct Product {
    id: usize,
    name: String,
    summary: String,
}

pub fn products(count: usize) -> &'static [Product] {
    let product = |id| Product {
        id: 1000 + 37 * id,
        name: format!("Teapot no. {id}"),
        summary: format!("Holds {} cups & keeps them warm for an hour", 2 + id % 7),
    };
    (0..count).map(product).collect::<Vec<_>>().leak()
}

#[component]
pub fn Layout(children: Html) -> Html {
    html! {
        <!DOCTYPE html>
        <html lang="en">
            <head><meta charset="utf-8"><title>Shop</title><script src="/shop.js"/></head>
            <body><header><a href="/">Shop</a></header><main>{children}</main></body>
        </html>
    }
}

#[component]
fn Card(product: &Product) -> Html {
    html! {
        <article class="card">
            <img src=@"/images/${product.id}.jpg" alt={product.name}>
            <h2><a href=@"/items/${product.id}">{product.name}</a></h2>
            <p>{product.summary}</p>
        </article>
    }
}

pub fn cards(products: &[Product]) -> Html {
    html! { @for product in products { <Card product={product}/> } }
}

pub fn plain(products: &[Product]) -> Html {
    html! { <Layout>{cards(products)}</Layout> }
}

pub fn with_head(products: &[Product]) -> Html {
    html! {
        <Layout>
            <Head><title>Teapots</title><meta name="description" content="All our teapots"></Head>
            {cards(products)}
        </Layout>
    }
}

#[component]
fn ScopedCard(product: &Product) -> Html {
    html! {
        <article>
            <style scoped>
                article { display: grid; gap: 1rem; padding: 1rem; border: 1px solid silver }
                h2 { margin: 0 }
            </style>
            <img src=@"/images/${product.id}.jpg" alt={product.name}>
            <h2><a href=@"/items/${product.id}">{product.name}</a></h2>
            <p>{product.summary}</p>
        </article>
    }
}

pub fn scoped(products: &[Product]) -> Html {
    html! { <Layout>@for product in products { <ScopedCard product={product}/> }</Layout> }
}
