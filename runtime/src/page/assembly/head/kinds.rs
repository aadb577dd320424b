//! What a tag of the head means for the other tags.

use std::borrow::Cow;
use std::ops::Range;

use crate::page::markup::{Item, Items, items, lowercase};

/// Defines a function that finds a word among these. A `match` takes a few comparisons, where a list takes one for each.
macro_rules! words {
    ($(#[$doc:meta])* $name:ident: $($word:literal),* $(,)?) => {
        $(#[$doc])*
        #[inline]
        fn $name(word: &str) -> Option<&'static str> {
            match word {
                $($word => Some($word),)*
                _ => None,
            }
        }
    };
}

words! {
    /// The `name`s and `property`s of which a page has one: from the HTML standard, the search engines'
    /// documentation, the Open Graph protocol and X's cards. So are all others that start `twitter:`.
    single_meta:
    "application-name", "apple-itunes-app", "apple-mobile-web-app-capable",
    "apple-mobile-web-app-status-bar-style", "apple-mobile-web-app-title", "bingbot", "color-scheme",
    "csp-nonce", "csrf-param", "csrf-token", "description", "format-detection", "googlebot",
    "htmx-config", "keywords", "referrer", "robots", "theme-color", "viewport",
    "og:description", "og:determiner", "og:locale", "og:site_name", "og:title", "og:type", "og:url",
    "article:expiration_time", "article:modified_time", "article:published_time", "article:section",
    "book:isbn", "book:release_date", "profile:first_name", "profile:gender", "profile:last_name",
    "profile:username", "fb:app_id", "og:updated_time",
}
words! { single_link: "amphtml", "canonical", "manifest", "next", "prev" }

/// The properties that later tags describe, as `og:image:width` does `og:image`.
#[rustfmt::skip]
const DESCRIBED: [&str; 8] = [
    "og:image", "og:video", "og:audio", "music:album", "music:song", "video:actor", "twitter:image",
    "twitter:player",
];

words! {
    /// The relations that a browser honours in the body too.
    body_ok:
    "dns-prefetch", "modulepreload", "pingback", "preconnect", "prefetch", "preload", "stylesheet",
}

pub(in crate::page::assembly) const TITLE: &str = "title";

/// The key of a tag of which a page has one.
pub(in crate::page::assembly) type Name = Cow<'static, str>;

/// A tag, with those after it that describe it.
#[derive(Clone)]
pub(in crate::page::assembly) struct Unit {
    pub range: Range<usize>,
    pub identity: Identity,
    pub traits: Traits,
}

#[derive(Clone)]
pub(in crate::page::assembly) enum Identity {
    /// The page has one tag with this key.
    Single(Name),
    /// The same markup says the same thing.
    Markup,
    /// It describes a tag that is elsewhere, so it means something new in each place.
    InsertionPoint,
}

#[derive(Clone, Copy)]
pub(in crate::page::assembly) struct Traits {
    /// Where it must stand among the layout's own tags.
    pub zone: Zone,
    /// Whether it loads modules, so that an import map must come first.
    pub is_module: bool,
    pub is_sheet_link: bool,
    pub is_script: bool,
    /// Whether it brings styles or code that the markup may need.
    pub is_resource: bool,
    pub works_in_body: bool,
    pub is_fit: bool,
}

impl Traits {
    const FIT: Self = Self {
        zone: Zone::End,
        is_module: false,
        is_sheet_link: false,
        is_script: false,
        is_resource: false,
        works_in_body: true,
        is_fit: true,
    };
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::page::assembly) enum Zone {
    /// Before the first module.
    ImportMaps,
    /// Before the first `og:image`, since the first is the one that is shown.
    Pictures,
    #[default]
    End,
}

/// The attributes that say what a tag of the head is. Of two with one name, the first counts.
#[derive(Default)]
struct Attributes<'s> {
    rel: Option<&'s str>,
    kind: Option<&'s str>,
    property: Option<&'s str>,
    name: Option<&'s str>,
    media: Option<&'s str>,
    lang: Option<&'s str>,
    header: Option<&'s str>,
    charset: Option<&'s str>,
    itemprop: Option<&'s str>,
}

impl<'s> Attributes<'s> {
    #[inline(always)]
    fn place_of(&mut self, name: &[u8]) -> Option<&mut Option<&'s str>> {
        Some(match name {
            b"rel" => &mut self.rel,
            b"type" => &mut self.kind,
            b"property" => &mut self.property,
            b"name" => &mut self.name,
            b"media" => &mut self.media,
            b"lang" => &mut self.lang,
            b"http-equiv" => &mut self.header,
            b"charset" => &mut self.charset,
            b"itemprop" => &mut self.itemprop,
            _ => return None,
        })
    }

    #[inline(always)]
    fn add(&mut self, name: &[u8], value: &'s str) {
        if let Some(place) = self.place_of(name) {
            place.get_or_insert(value);
        } else if !matches!(name, b"content" | b"href" | b"src") {
            self.add_in_any_case(name, value);
        }
    }

    #[inline(never)]
    fn add_in_any_case(&mut self, name: &[u8], value: &'s str) {
        if name.iter().any(u8::is_ascii_uppercase)
            && let Some(place) = self.place_of(&name.to_ascii_lowercase())
        {
            place.get_or_insert(value);
        }
    }

    fn has_type(&self, name: &str) -> bool {
        (self.kind).is_some_and(|kind| kind.trim_ascii().eq_ignore_ascii_case(name))
    }
}

/// Calls `visit` with each unit of `markup`, in order.
pub(in crate::page::assembly) fn for_each_unit(markup: &str, mut visit: impl FnMut(&Unit)) {
    read_units(&mut items(markup), &mut visit);
}

/// The same for all that is left of `items`.
pub(in crate::page::assembly) fn read_units(items: &mut Items<'_>, visit: &mut dyn FnMut(&Unit)) {
    // With the property that later tags may describe.
    let mut open = None::<(Unit, &str)>;
    let markup = items.markup();
    loop {
        let mut attributes = Attributes::default();
        let Some(Item { range, name }) =
            items.next_with(|name, value| attributes.add(name, &markup[value]))
        else {
            break;
        };
        let mut unit = Unit {
            range,
            identity: Identity::Markup,
            traits: Traits::FIT,
        };
        let described = unit.classify(name, &attributes);
        if let Some((whole, root)) = &mut open {
            if described == Some((root, true)) {
                whole.range.end = unit.range.end;
                continue;
            }
            visit(whole);
            open = None;
        }
        match described {
            Some((root, _)) => open = Some((unit, root)),
            None => visit(&unit),
        }
    }
    open.iter().for_each(|(whole, _)| visit(whole));
}

impl Unit {
    pub fn sheet(len: usize) -> Self {
        let traits = Traits {
            is_resource: true,
            ..Traits::FIT
        };
        Self {
            range: 0..len,
            identity: Identity::Markup,
            traits,
        }
    }

    /// Gives the property that it has or describes, if tags can describe that, and whether it does.
    #[inline(always)]
    fn classify(&mut self, name: &str, attributes: &Attributes) -> Option<(&'static str, bool)> {
        let traits = &mut self.traits;
        match name {
            "meta" => {
                traits.works_in_body = attributes.itemprop.is_some();
                return self.classify_meta(attributes);
            }
            "link" => self.classify_link(attributes),
            TITLE => self.identity = Identity::Single(TITLE.into()),
            "base" => {
                traits.works_in_body = attributes.itemprop.is_some();
                self.identity = Identity::Single("base".into());
            }
            "script" => {
                traits.is_script = true;
                traits.is_module = attributes.has_type("module");
                traits.is_resource = !attributes.has_type("application/ld+json");
                if attributes.has_type("importmap") {
                    traits.zone = Zone::ImportMaps;
                }
            }
            "style" => traits.is_resource = true,
            "#comment" | "noscript" | "template" => {}
            _ => return self.classify_in_any_case(name, attributes),
        }
        None
    }

    #[cold]
    fn classify_in_any_case(
        &mut self,
        name: &str,
        attributes: &Attributes,
    ) -> Option<(&'static str, bool)> {
        if let Cow::Owned(name) = lowercase(name) {
            return self.classify(&name, attributes);
        }
        self.traits.is_fit = false;
        None
    }

    fn classify_link(&mut self, attributes: &Attributes) {
        let (traits, mut single) = (&mut self.traits, None);
        for word in attributes.rel.unwrap_or_default().split_ascii_whitespace() {
            let word = &*lowercase(word);
            traits.is_resource |= body_ok(word).is_some();
            traits.is_module |= word == "modulepreload";
            traits.is_sheet_link |= word == "stylesheet";
            single = single.into_iter().chain(single_link(word)).min();
        }
        traits.works_in_body =
            traits.is_resource || attributes.rel.is_none() || attributes.itemprop.is_some();
        if let Some(single) = single {
            self.identity = Identity::Single(single.into());
        }
    }

    fn classify_meta(&mut self, attributes: &Attributes) -> Option<(&'static str, bool)> {
        let property = attributes.property.or(attributes.name);
        if let (Some(single), None, None) = (
            property.and_then(single_meta),
            attributes.media,
            attributes.lang,
        ) {
            self.identity = Identity::Single(single.into());
            return None;
        }
        let property = property.map(lowercase);
        let root = property.as_deref().and_then(root_of);
        let is_detail = root.is_some() && root != property.as_deref();
        match key_of_meta(attributes, property.as_deref()) {
            Some(key) => self.identity = Identity::Single(key),
            None if is_detail => self.identity = Identity::InsertionPoint,
            None => {}
        }
        if root == Some("og:image") {
            self.traits.zone = Zone::Pictures;
        }
        Some((root?, is_detail))
    }
}

fn root_of(property: &str) -> Option<&'static str> {
    DESCRIBED.into_iter().find(|root| {
        (property.strip_prefix(root)).is_some_and(|rest| rest.is_empty() || rest.starts_with(':'))
    })
}

fn key_of_meta(attributes: &Attributes, property: Option<&str>) -> Option<Name> {
    let Some(property) = property else {
        return match attributes.header.map(lowercase).as_deref() {
            Some("content-type") => Some("charset".into()),
            // Each policy holds, and none may take another's place.
            Some("content-security-policy" | "origin-trial") => None,
            Some(header) => Some(["http-equiv ", header].concat().into()),
            None => attributes.charset.map(|_| "charset".into()),
        };
    };
    // A page may have one for each medium or language.
    let [media, lang] = [attributes.media, attributes.lang].map(Option::unwrap_or_default);
    match single_meta(property) {
        Some(single) if media.is_empty() && lang.is_empty() => Some(single.into()),
        None if !property.starts_with("twitter:") => None,
        _ => Some(["meta", property, media, lang].join(" ").into()),
    }
}
