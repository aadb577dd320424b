//! Each document, through a real request and a parser of feeds or of XML.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use feed_rs::model::FeedType;
use fusion::{Xml, html};

const LINK: &str = "https://blog.example/post?id=2&from=feed";
const BODY: &str = "<p>Q&amp;A: is 1 &lt; 2?<br>&copy; The blog</p>";

/// The content type and the body of the file called `name`.
fn fetch(name: &str) -> (String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_feeds"));
    let mut server = command.stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(server.stdout.take().unwrap()).lines();
    let url = lines.next().and_then(Result::ok).unwrap_or_default();
    let request = ureq::get(url.replace("rss.xml", name)).config().proxy(None);
    let answer = request.build().call().and_then(|response| {
        let (head, mut body) = response.into_parts();
        Ok((head, body.read_to_string()?))
    });
    server.kill().unwrap();
    server.wait().unwrap();
    let (head, body) = answer.unwrap();
    roxmltree::Document::parse(&body).unwrap();
    (
        head.headers["content-type"].to_str().unwrap().to_owned(),
        body,
    )
}

#[test]
fn a_feed_reader_gets_each_post_back() {
    for (name, kind) in [("rss", FeedType::RSS2), ("atom", FeedType::Atom)] {
        let (content_type, body) = fetch(&format!("{name}.xml"));
        assert_eq!(
            content_type,
            format!("application/{name}+xml; charset=utf-8")
        );
        let feed = feed_rs::parser::parse(body.as_bytes()).unwrap();
        assert_eq!((feed.feed_type, feed.entries.len()), (kind, 2));
        let post = feed.entries.into_iter().next().unwrap();
        assert_eq!(post.title.unwrap().content, "Q&A: is 1 < 2?");
        assert_eq!(post.links[0].href, LINK);
        assert_eq!(post.categories[1].term, "q&a");
        let date = post.published.or(post.updated).unwrap();
        assert_eq!(date.to_rfc3339(), "2026-03-02T09:30:00+00:00");
        let summary = post.summary.map(|summary| summary.content);
        assert_eq!(summary.or_else(|| post.content?.body).unwrap(), BODY);
    }
}

#[test]
fn the_sitemap_has_each_post() {
    let (content_type, body) = fetch("sitemap.xml");
    assert_eq!(content_type, "application/xml; charset=utf-8");
    let sitemap = roxmltree::Document::parse(&body).unwrap();
    let loc = ("http://www.sitemaps.org/schemas/sitemap/0.9", "loc");
    let links = sitemap.descendants().filter(|node| node.has_tag_name(loc));
    let links: Vec<_> = links.filter_map(|node| node.text()).collect();
    assert_eq!(links, [LINK, &LINK.replace('2', "1")]);
}

#[test]
fn the_other_frameworks_set_the_content_type() {
    use actix_web::Responder;

    #[rocket::get("/")]
    fn feed() -> Xml {
        Xml::rss(html! { <rss/> })
    }

    let response = feed().respond_to(&actix_web::test::TestRequest::get().to_http_request());
    assert_eq!(
        response.headers().get("content-type").unwrap(),
        feed().content_type()
    );

    let config = rocket::Config {
        log_level: rocket::config::LogLevel::Off,
        ..rocket::Config::default()
    };
    let server = rocket::custom(config).mount("/", rocket::routes![feed]);
    let client = rocket::local::blocking::Client::untracked(server).unwrap();
    let response = client.get("/").dispatch();
    let content_types: Vec<_> = response.headers().get("content-type").collect();
    assert_eq!(content_types, [feed().content_type()]);
    assert_eq!(response.into_string().unwrap(), "<rss/>");
}
