//! One message of a template, which keeps what it has looked up for each language.

use std::collections::BTreeMap;
use std::sync::{Mutex, OnceLock, PoisonError};

use fusion_rules::message::plural::Rule;
use fusion_rules::message::site::{self, Number, Site};
use fusion_rules::message::{FIELD, Key, PSEUDO};

use super::catalogues::{self, Index};
use super::plan::Plan;
use super::{Locale, locale, pseudo};
use crate::attrs::{LiteralAttribute, literal_attribute};

/// Most counts are below this, and their forms are in a table.
const COMMON_COUNTS: usize = 128;

/// A `static` in generated code.
pub struct Message {
    site: &'static str,
    /// By the index of each locale.
    translations: OnceLock<Box<[OnceLock<&'static Translation>]>>,
}

/// A message in one language.
pub(super) struct Translation {
    /// For a count of 1, or for a message that has none.
    pub one: Plan,
    /// For each common count of a plural.
    common: OnceLock<Box<[&'static Plan; COMMON_COUNTS]>>,
    rule: Option<&'static Rule>,
    /// For each form of a plural, and then the source's, for a count that the rule gives no form.
    plural: Vec<Plan>,
    attribute: OnceLock<Box<LiteralAttribute>>,
}

/// The count of a plural.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Count {
    size: u64,
    is_negative: bool,
}

/// `value`, as the count of a plural.
#[inline(always)]
pub fn count(value: impl Integer) -> Count {
    value.count()
}

/// An integer, or a reference to one.
#[diagnostic::on_unimplemented(
    message = "the count of a plural is an integer, not `{Self}`",
    label = "this chooses among the forms of a translation",
    note = "if this `@if` is no plural, put `i18n` on an element in each branch"
)]
pub trait Integer {
    /// Its value.
    fn count(&self) -> Count;
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Integer for $type {
            #[inline(always)]
            fn count(&self) -> Count {
                let size = u64::try_from(self.abs_diff(0)).unwrap_or(u64::MAX);
                Count { size, is_negative: size != 0 && *self < 1 }
            }
        }
    )*};
}
integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl<T: Integer> Integer for &T {
    #[inline(always)]
    fn count(&self) -> Count {
        T::count(self)
    }
}

impl Message {
    /// From the text of its site.
    #[must_use]
    pub const fn new(site: &'static str) -> Self {
        let translations = OnceLock::new();
        Self { site, translations }
    }

    /// The translation of a literal prop.
    #[inline]
    #[must_use]
    pub fn text(&'static self) -> &'static str {
        self.translation().one.first.as_str()
    }

    /// The same as a whole attribute.
    #[inline]
    #[must_use]
    pub fn attribute(&'static self) -> &'static LiteralAttribute {
        let Translation { one, attribute, .. } = self.translation();
        attribute.get_or_init(|| literal_attribute(one.first.as_str()).into())
    }

    /// In the current language.
    #[inline(always)]
    pub(super) fn translation(&'static self) -> &'static Translation {
        let known =
            (self.translations.get()).and_then(|all| all.get(locale::current_index())?.get());
        match known {
            Some(known) => known,
            None => self.look_up(),
        }
    }

    #[cold]
    #[inline(never)]
    extern "C" fn look_up(&'static self) -> &'static Translation {
        let locale = Locale::current();
        let all =
            (self.translations).get_or_init(|| Locale::all().map(|_| OnceLock::new()).collect());
        let slot = all.get(locale.index).filter(|_| !catalogues::may_change());
        if let Some(known) = slot.and_then(OnceLock::get) {
            locale::remember(locale);
            return known;
        }
        let site = site::read(self.site);
        let Some(catalogues) = catalogues::of(site.package, locale) else {
            #[cfg(feature = "web")]
            fusion_web::browser::report(
                "fusion: a message is not translated before `Locale::load` has ended:",
                locale.lang(),
            );
            return self.kept(&site, Locale::default(), Vec::new());
        };
        match slot {
            Some(slot) => slot.get_or_init(|| Translation::new(&site, locale, &catalogues)),
            None => self.kept(&site, locale, catalogues),
        }
    }

    /// The slow way, for what the table cannot hold.
    fn kept(
        &'static self,
        site: &Site<'static>,
        locale: Locale,
        catalogues: Vec<&'static str>,
    ) -> &'static Translation {
        type Known = BTreeMap<(usize, usize, Vec<usize>), &'static Translation>;
        static KNOWN: Mutex<Known> = Mutex::new(BTreeMap::new());
        let addresses = catalogues.iter().map(|text| text.as_ptr().addr());
        let key = (
            std::ptr::from_ref(self).addr(),
            locale.index,
            addresses.collect(),
        );
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        known
            .entry(key)
            .or_insert_with(|| Translation::new(site, locale, &catalogues))
    }
}

impl Translation {
    fn new(site: &Site<'static>, locale: Locale, catalogues: &[&'static str]) -> &'static Self {
        let key = Key::read(site.key);
        let found = catalogues
            .iter()
            .map(|text| Index::of(text))
            .find_map(|index| Some((index.rule.as_ref(), index.forms(site.key)?)));
        let (rule, forms) = found.map_or((None, Vec::new()), |(rule, forms)| {
            (rule, forms.split(FIELD).collect())
        });
        let is_pseudo = catalogues::has_pseudo_language() && locale.lang() == PSEUDO;
        let source = |number, text| {
            let accented = is_pseudo.then(|| Plan::translated(site, number, &pseudo::of(text)));
            accented
                .flatten()
                .unwrap_or_else(|| Plan::source(site, number))
        };
        let translated =
            |number, form: Option<usize>| Plan::translated(site, number, forms.get(form?)?);

        let form_of_one = if key.plural.is_some() {
            rule.and_then(|rule| rule.form(1))
        } else {
            Some(0)
        };
        let one = translated(Number::Singular, form_of_one)
            .or_else(|| translated(Number::Plural, form_of_one))
            .unwrap_or_else(|| source(Number::Singular, key.id));
        let plural = key.plural.into_iter().flat_map(|text| {
            // The holes of the singular may be right only for 1, so no other count evaluates them.
            (0..=forms.len()).map(move |form| {
                translated(Number::Plural, Some(form))
                    .unwrap_or_else(|| source(Number::Plural, text))
            })
        });
        Box::leak(Box::new(Self {
            one,
            common: OnceLock::new(),
            rule,
            plural: plural.collect(),
            attribute: OnceLock::new(),
        }))
    }

    #[inline(always)]
    pub fn plan_for(&'static self, count: Count) -> &'static Plan {
        let index = usize::try_from(count.size)
            .ok()
            .filter(|_| !count.is_negative);
        match index.and_then(|index| self.common.get()?.get(index)) {
            Some(plan) => plan,
            None => self.plan_by_rule(count),
        }
    }

    #[inline(never)]
    extern "C" fn plan_by_rule(&'static self, count: Count) -> &'static Plan {
        let plan = |size, is_negative: bool| {
            let form = self.rule.and_then(|rule| self.plural.get(rule.form(size)?));
            let plural = form.or(self.plural.last());
            plural
                .filter(|_| size != 1 || is_negative)
                .unwrap_or(&self.one)
        };
        (self.common).get_or_init(|| std::array::from_fn(|size| plan(size as u64, false)).into());
        plan(count.size, count.is_negative)
    }
}
