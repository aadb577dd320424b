//! Short rows that are little but messages, each twice: marked for translation, and written in Polish.

use fusion::{Html, html};

pub struct Thread {
    pub id: u32,
    pub title: String,
    pub author: String,
    pub forum: String,
    pub replies: u32,
}

pub fn labels(threads: &[Thread]) -> Html {
    html! {
        <h1 i18n>Threads</h1>
        @for thread in threads {
            <article class="thread">
                <h2><a href=@"/threads/${thread.id}">{thread.title}</a></h2>
                <dl><dt i18n>Author</dt><dd>{thread.author}</dd><dt i18n>Forum</dt><dd>{thread.forum}</dd></dl>
                <button name="id" value={thread.id} title="Follow this thread" i18n:title i18n>Follow</button>
            </article>
        }
    }
}

pub fn polish_labels(threads: &[Thread]) -> Html {
    html! {
        <h1>Wątki</h1>
        @for thread in threads {
            <article class="thread">
                <h2><a href=@"/threads/${thread.id}">{thread.title}</a></h2>
                <dl><dt>Autor</dt><dd>{thread.author}</dd><dt>Dział</dt><dd>{thread.forum}</dd></dl>
                <button name="id" value={thread.id} title="Obserwuj ten wątek">Obserwuj</button>
            </article>
        }
    }
}

pub fn sentences(threads: &[Thread]) -> Html {
    html! {
        @for thread in threads {
            <article class="thread">
                <h2><a href=@"/threads/${thread.id}">{thread.title}</a></h2>
                <p i18n>Started by <b>{thread.author}</b> in <a href="/forums">{thread.forum}</a>.</p>
                <p i18n>@if thread.replies == 1 { One reply } @else { {thread.replies} replies }</p>
            </article>
        }
    }
}

pub fn polish_sentences(threads: &[Thread]) -> Html {
    html! {
        @for thread in threads {
            <article class="thread">
                <h2><a href=@"/threads/${thread.id}">{thread.title}</a></h2>
                <p>Założony przez <b>{thread.author}</b> w dziale <a href="/forums">{thread.forum}</a>.</p>
                <p>
                    @match (thread.replies, thread.replies % 10, thread.replies % 100) {
                        (1, _, _) => { Jedna odpowiedź }
                        (_, 2..=4, ..12 | 15..) => { {thread.replies} nowe odpowiedzi }
                        _ => { {thread.replies} nowych odpowiedzi }
                    }
                </p>
            </article>
        }
    }
}

pub fn reordered(threads: &[Thread]) -> Html {
    html! {
        @for thread in threads {
            <article class="thread">
                <h2><a href=@"/threads/${thread.id}">{thread.title}</a></h2>
                <p i18n><b>{thread.author}</b> wrote in <a href="/forums">{thread.forum}</a>.</p>
                <p>{thread.replies}</p>
            </article>
        }
    }
}

pub fn polish_reordered(threads: &[Thread]) -> Html {
    html! {
        @for thread in threads {
            <article class="thread">
                <h2><a href=@"/threads/${thread.id}">{thread.title}</a></h2>
                <p>W dziale <a href="/forums">{thread.forum}</a> pisze <b>{thread.author}</b>.</p>
                <p>{thread.replies}</p>
            </article>
        }
    }
}

pub fn moved_link(threads: &[Thread]) -> Html {
    html! {
        @for thread in threads {
            <article class="thread">
                <p i18n><a href=@"/threads/${thread.id}">{thread.title}</a> is by <b>{thread.author}</b>.</p>
                <p>{thread.forum}: {thread.replies}</p>
            </article>
        }
    }
}

pub fn polish_moved_link(threads: &[Thread]) -> Html {
    html! {
        @for thread in threads {
            <article class="thread">
                <p><b>{thread.author}</b> zaczyna <a href=@"/threads/${thread.id}">{thread.title}</a>.</p>
                <p>{thread.forum}: {thread.replies}</p>
            </article>
        }
    }
}
