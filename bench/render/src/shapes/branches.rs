//! Components that choose between templates, with a template-string prop, and a plain function.

use fusion::{Html, component, html};

use crate::words::Words;

type Data = Vec<Post>;

struct Post {
    id: u32,
    author: String,
    text: String,
    is_hidden: bool,
}

fn data() -> Data {
    let mut words = Words::new();
    let post = |id| Post {
        id,
        author: words.english(1, 2),
        text: words.english(5, 30),
        is_hidden: words.below(5) == 0,
    };
    (0..100).map(post).collect()
}

fn signature(author: &str) -> Html {
    html! { <cite>{author}</cite> }
}

#[component]
fn Comment(post: &Post, heading: &str) -> Html {
    if post.is_hidden {
        html! { <p class="hidden">{heading} is hidden</p> }
    } else {
        html! { <blockquote><h3>{heading}</h3><p>{post.text}</p>{signature(&post.author)}</blockquote> }
    }
}

fn fusion(posts: &Data) -> String {
    html! {
        @for post in posts { <Comment post={post} heading=@"Post ${post.id} by ${post.author}"/> }
    }
    .into_string()
}

fn maud_comment(post: &Post, heading: &str) -> maud::Markup {
    if post.is_hidden {
        maud::html! { p.hidden { (heading) " is hidden" } }
    } else {
        let signature = maud::html! { cite { (post.author) } };
        maud::html! { blockquote { h3 { (heading) } p { (post.text) } (signature) } }
    }
}

fn maud(posts: &Data) -> String {
    maud::html! {
        @for post in posts { (maud_comment(post, &format!("Post {} by {}", post.id, post.author))) }
    }
    .into_string()
}

crate::template_file!(sailfish, "branches.stpl", Data);
crate::template_file!(askama, "branches.html", Data);
crate::page!("branches", at most 1.2);
