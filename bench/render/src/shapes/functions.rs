//! Plain functions that give markup, and iterators that are mapped to them.
//!
//! sailfish and askama have the markup written out, in loops.

use fusion::{Html, html};
use maud::Markup;

use crate::words::Words;

type Data = Vec<Story>;

struct Story {
    id: u32,
    title: String,
    author: String,
    summary: String,
    points: u32,
    tags: Vec<String>,
}

fn data() -> Data {
    let mut words = Words::new();
    let story = |id| Story {
        id,
        title: words.english(3, 8),
        author: words.english(1, 2),
        summary: words.english(10, 25),
        points: words.below(2000),
        tags: (0..words.below(5)).map(|_| words.english(1, 1)).collect(),
    };
    (0..100).map(story).collect()
}

fn tag(name: &str) -> Html {
    html! { <li class="tag">{name}</li> }
}

fn byline(story: &Story) -> Html {
    html! { <p class="byline">{story.points} points by <b>{story.author}</b></p> }
}

fn story(story: &Story) -> Html {
    html! {
        <article id=@"story-${story.id}">
            <h2>{story.title}</h2>{byline(story)}<p>{story.summary}</p>
            <ul>{story.tags.iter().map(|name| tag(name))}</ul>
        </article>
    }
}

fn fusion(stories: &Data) -> String {
    html! { <main>{stories.iter().map(story)}</main> }.into_string()
}

fn maud_tag(name: &str) -> Markup {
    maud::html! { li.tag { (name) } }
}

fn maud_byline(story: &Story) -> Markup {
    maud::html! { p.byline { (story.points) " points by " b { (story.author) } } }
}

fn maud_story(story: &Story) -> Markup {
    maud::html! {
        article id={ "story-" (story.id) } {
            h2 { (story.title) } (maud_byline(story)) p { (story.summary) }
            ul { @for name in &story.tags { (maud_tag(name)) } }
        }
    }
}

fn maud(stories: &Data) -> String {
    maud::html! { main { @for story in stories { (maud_story(story)) } } }.into_string()
}

crate::template_file!(sailfish, "functions.stpl", Data);
crate::template_file!(askama, "functions.html", Data);
crate::page!("functions", at most 1.1);
