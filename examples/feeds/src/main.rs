//! `cargo run -p feeds` serves a blog's `/rss.xml`, `/atom.xml` and `/sitemap.xml`.

use std::net::Ipv4Addr;

use axum::{Router, routing::get};
use fusion::{Html, Xml, html};

const SITE: &str = "https://blog.example";

struct Post {
    id: u32,
    title: &'static str,
    tags: &'static [&'static str],
    /// As RFC 3339 has it, for Atom and sitemaps.
    updated: &'static str,
    /// As RFC 2822 has it, for RSS.
    published: &'static str,
}

/// The newest is first.
const POSTS: [Post; 2] = [
    Post {
        id: 2,
        title: "Q&A: is 1 < 2?",
        tags: &["maths", "q&a"],
        updated: "2026-03-02T09:30:00Z",
        published: "Mon, 02 Mar 2026 09:30:00 GMT",
    },
    Post {
        id: 1,
        title: "Hello",
        tags: &[],
        updated: "2026-01-05T12:00:00Z",
        published: "Mon, 05 Jan 2026 12:00:00 GMT",
    },
];

impl Post {
    fn link(&self) -> String {
        format!("{SITE}/post?id={}&from=feed", self.id)
    }

    fn body(&self) -> Html {
        html! { <p>{self.title}<br>&copy; The blog</p> }
    }
}

fn item(post: &Post) -> Html {
    html! {
        <item>
            <title>{post.title}</title>
            <link>{post.link()}</link>
            <guid isPermaLink={false}>post-{post.id}</guid>
            <pubDate>{post.published}</pubDate>
            @for tag in post.tags { <category>{tag}</category> }
            <description>{post.body()}</description>
        </item>
    }
}

async fn rss() -> Xml {
    Xml::rss(html! {
        <?xml version="1.0" encoding="UTF-8"?>
        <rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom">
            <channel>
                <title>The blog</title>
                <link>{SITE}</link>
                <atom:link rel="self" href={format!("{SITE}/rss.xml")}/>
                <description>News &amp; notes</description>
                {POSTS.iter().map(item)}
            </channel>
        </rss>
    })
}

async fn atom() -> Xml {
    Xml::atom(html! {
        <?xml version="1.0" encoding="UTF-8"?>
        <feed xmlns="http://www.w3.org/2005/Atom">
            <id>{SITE}/</id>
            <title>The blog</title>
            <updated>{POSTS[0].updated}</updated>
            <author><name>The blog</name></author>
            @for post in &POSTS {
                <entry>
                    <id>{post.link()}</id>
                    <title>{post.title}</title>
                    <link href={post.link()}/>
                    <updated>{post.updated}</updated>
                    @for tag in post.tags { <category term={tag}/> }
                    <content type="html">{post.body()}</content>
                </entry>
            }
        </feed>
    })
}

async fn sitemap() -> Xml {
    Xml::new(html! {
        <?xml version="1.0" encoding="UTF-8"?>
        <urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
            @for post in &POSTS {
                <url>
                    <loc>{post.link()}</loc>
                    <lastmod>{post.updated}</lastmod>
                </url>
            }
        </urlset>
    })
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> std::io::Result<()> {
    // Port 0 takes any that is free.
    let listener = tokio::net::TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
    println!("http://{}/rss.xml", listener.local_addr()?);
    let app = Router::new()
        .route("/rss.xml", get(rss))
        .route("/atom.xml", get(atom))
        .route("/sitemap.xml", get(sitemap));
    axum::serve(listener, app).await
}
