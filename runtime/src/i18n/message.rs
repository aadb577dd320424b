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
use crate::buffer::Row;

/// Most counts are below this, and their forms are in a table.
const COMMON_COUNTS: usize = 128;

/// A `static` in generated code.
pub struct Message {
    site: &'static str,
    /// With a column for each locale.
    translations: Row<Translation>,
    /// The same for a plural, with the plan for each common count.
    plurals: Row<[&'static Plan; COMMON_COUNTS]>,
}

/// A message in one language.
pub(super) struct Translation {
    /// For a message that has no count.
    pub one: Plan,
    plural: Option<Forms>,
    attribute: OnceLock<Box<LiteralAttribute>>,
}

/// The plans of a plural.
struct Forms {
    rule: Option<&'static Rule>,
    one: &'static Plan,
    /// For each form, and then the source's, for a count that the rule gives no form.
    others: &'static [Plan],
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
        Self {
            site,
            translations: Row::new(),
            plurals: Row::new(),
        }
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
        match self.translations.get() {
            Some(known) => known,
            None => self.look_up(),
        }
    }

    /// In the current language, for `count`.
    #[inline(always)]
    pub(super) fn plan_for(&'static self, count: Count) -> &'static Plan {
        let index = usize::try_from(count.size)
            .ok()
            .filter(|_| !count.is_negative);
        match index.and_then(|index| self.plurals.get()?.get(index)) {
            Some(plan) => plan,
            None => self.plan_by_rule(count),
        }
    }

    #[cold]
    #[inline(never)]
    extern "C" fn plan_by_rule(&'static self, count: Count) -> &'static Plan {
        let translation = self.translation();
        let Some(forms) = &translation.plural else {
            return &translation.one;
        };
        if self.translations.get().is_some() {
            let plan = |size| forms.plan_for(self::count(size));
            self.plurals.get_or_insert(|| std::array::from_fn(plan));
        }
        forms.plan_for(count)
    }

    #[cold]
    #[inline(never)]
    extern "C" fn look_up(&'static self) -> &'static Translation {
        let locale = Locale::current();
        if !catalogues::may_change() {
            locale::remember(locale);
        }
        if let Some(known) = self.translations.get() {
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
        (self.translations)
            .get_or_insert(|| Translation::new(&site, locale, &catalogues))
            .unwrap_or_else(|| self.kept(&site, locale, catalogues))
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
            .or_insert_with(|| Box::leak(Box::new(Translation::new(site, locale, &catalogues))))
    }
}

impl Translation {
    fn new(site: &Site<'static>, locale: Locale, catalogues: &[&'static str]) -> Self {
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
        let one = || {
            translated(Number::Singular, form_of_one)
                .or_else(|| translated(Number::Plural, form_of_one))
                .unwrap_or_else(|| source(Number::Singular, key.id))
        };
        let plural = key.plural.map(|text| {
            // The holes of the singular may be right only for 1, so no other count evaluates them.
            let plans = (0..=forms.len()).map(|form| {
                translated(Number::Plural, Some(form))
                    .unwrap_or_else(|| source(Number::Plural, text))
            });
            Forms {
                rule,
                one: Box::leak(Box::new(one())),
                others: Vec::from_iter(plans).leak(),
            }
        });
        Self {
            one: one(),
            plural,
            attribute: OnceLock::new(),
        }
    }
}

impl Forms {
    fn plan_for(&self, count: Count) -> &'static Plan {
        let form = (self.rule).and_then(|rule| self.others.get(rule.form(count.size)?));
        form.or(self.others.last())
            .filter(|_| count.size != 1 || count.is_negative)
            .unwrap_or(self.one)
    }
}
