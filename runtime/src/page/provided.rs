//! The values of a context.

use std::any::Any;
use std::sync::Arc;

/// A list of values, in which a later one hides an earlier one of its type. A clone shares them.
#[derive(Clone, Default)]
pub(super) struct Provided(Option<Arc<Link<dyn Any + Send + Sync>>>);

struct Link<T: ?Sized> {
    earlier: Provided,
    value: T,
}

impl Provided {
    pub const NOTHING: Self = Self(None);

    pub fn push(&mut self, value: impl Any + Send + Sync) {
        let earlier = std::mem::take(self);
        self.0 = Some(Arc::new(Link { earlier, value }));
    }

    pub fn get<T: Any>(&self) -> Option<&T> {
        std::iter::successors(self.0.as_deref(), |link| link.earlier.0.as_deref())
            .find_map(|link| link.value.downcast_ref())
    }
}
