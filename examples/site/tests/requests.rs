//! The site, through real requests.

use ureq::http::Response;
use ureq::{Agent, Body};

struct Site {
    agent: Agent,
    origin: String,
}

impl Site {
    fn start() -> Self {
        let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
        listener.set_nonblocking(true).unwrap();
        let origin = format!("http://{}", listener.local_addr().unwrap());
        std::thread::spawn(|| serve(listener));
        let config = Agent::config_builder()
            .proxy(None)
            .http_status_as_error(false);
        let agent = config.build().into();
        Self { agent, origin }
    }

    fn get(&self, path: &str) -> (u16, String) {
        page(self.agent.get(self.origin.clone() + path).call().unwrap())
    }

    fn fragment(&self, path: &str) -> (u16, String) {
        let request = self.agent.get(self.origin.clone() + path);
        page(request.header("Fragment", "results").call().unwrap())
    }

    fn add(&self, title: &str, author: &str, year: &str) -> (u16, String) {
        let request = self.agent.post(self.origin.clone() + "/books/new");
        page(
            request
                .send_form([("title", title), ("author", author), ("year", year)])
                .unwrap(),
        )
    }
}

#[tokio::main(flavor = "current_thread")]
async fn serve(listener: std::net::TcpListener) {
    axum::serve(
        tokio::net::TcpListener::from_std(listener).unwrap(),
        site::router(),
    )
    .await
    .unwrap();
}

fn page(mut response: Response<Body>) -> (u16, String) {
    assert_eq!(
        response.headers()["content-type"],
        "text/html; charset=utf-8"
    );
    (
        response.status().as_u16(),
        response.body_mut().read_to_string().unwrap(),
    )
}

#[test]
fn the_search_fragment_is_a_part_of_the_home_page() {
    let site = Site::start();
    let (status, fragment) = site.fragment("/?q=SHELLEY");
    assert_eq!(status, 200);
    assert!(!fragment.contains("<body") && !fragment.contains("Austen"));
    let list = &fragment[fragment.find("<ul").unwrap()..];
    assert!(list.contains("Frankenstein"), "{fragment}");
    assert!(site.get("/?q=SHELLEY").1.contains(list));
    assert!(
        site.fragment("/?q=%3Cb%3E")
            .1
            .contains("Nothing matches “&lt;b&gt;”.")
    );
    assert_eq!(site.get("/books/1").1.matches("<title>").count(), 1);
}

#[test]
fn a_wrong_form_comes_back_filled_in() {
    let (status, page) = Site::start().add("\"Emma\"", " ", "soon");
    assert_eq!(status, 422);
    for part in [
        "value=\"&quot;Emma&quot;\"",
        "Say who wrote it.",
        "Give a year",
    ] {
        assert!(page.contains(part), "{part} is not in {page}");
    }
    assert!(!page.contains("title-error"));
}

#[test]
fn a_right_form_leads_to_the_new_book() {
    let site = Site::start();
    assert_eq!(site.get("/books/5").0, 404);
    let (status, page) = site.add("Moby-Dick", "Herman Melville", "1851");
    assert_eq!(status, 200);
    assert!(
        page.contains("<a href=\"/?q=Herman%20Melville\">"),
        "{page}"
    );
    assert!(
        site.get("/books/5")
            .1
            .contains("<title>Moby-Dick · Shelf</title>")
    );
}

#[test]
#[ignore = "needs chromium"]
fn the_home_page_works_under_its_policy() {
    let site = Site::start();
    let mut browser = fusion_browser::Browser::start();
    browser.open(site.origin.trim_start_matches("http://"), "/");
    browser.wait_for_text("aside", "Les Misérables");
    browser.screenshot("site");
    // With no card in the page, the card's sheet must come with the fragment.
    browser.open(site.origin.trim_start_matches("http://"), "/?q=none");
    browser.wait_for_text("#results", "Nothing matches");
    browser.fill("input", "carroll");
    browser.wait_until("document.querySelectorAll('#results li').length == 1");
    let display =
        browser.evaluate("getComputedStyle(document.querySelector('#results li')).display");
    assert_eq!(display, "flex");
}
