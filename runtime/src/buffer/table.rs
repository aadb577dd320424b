//! A table of references whose rows are statics. Each thread reads one column, with no check of bounds.

use std::cell::Cell;
use std::marker::PhantomData;
use std::ptr::null_mut;
use std::sync::OnceLock;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{AcqRel, Acquire};

const MOST_COLUMNS: usize = 512;
/// The column of a thread that has chosen none. It is never filled.
const NONE: usize = 0;

/// The cells of each row that is still empty.
static BLANK: [AtomicPtr<()>; MOST_COLUMNS] = [const { AtomicPtr::new(null_mut()) }; MOST_COLUMNS];
/// How many cells each other row has.
static WIDTH: OnceLock<usize> = OnceLock::new();

thread_local! {
    /// It is `NONE`, or else below the width.
    static COLUMN: Cell<usize> = const { Cell::new(NONE) };
}

/// Has this thread use the column for `index`, if there is one. The first `count` says how many there are.
pub(crate) fn choose_column(index: usize, count: impl FnOnce() -> usize) {
    let width = *WIDTH.get_or_init(|| count().min(MOST_COLUMNS - 1) + 1);
    COLUMN.set(if index < width - 1 { index + 1 } else { NONE });
}

#[inline]
pub(crate) fn forget_column() {
    COLUMN.set(NONE);
}

pub(crate) struct Row<T: 'static> {
    /// Each is null, or a `&'static T`.
    cells: AtomicPtr<AtomicPtr<()>>,
    values: PhantomData<OnceLock<&'static T>>,
}

impl<T> Row<T> {
    pub const fn new() -> Self {
        Self {
            cells: AtomicPtr::new(BLANK.as_ptr().cast_mut()),
            values: PhantomData,
        }
    }

    #[inline(always)]
    fn cell(&self, column: usize) -> &AtomicPtr<()> {
        // SAFETY: the column is a thread's, so it is below the width. No cells are freed.
        unsafe { &*self.cells.load(Acquire).add(column) }
    }

    /// The value in this thread's column.
    #[inline(always)]
    pub fn get(&self) -> Option<&'static T> {
        let value = self.cell(COLUMN.get()).load(Acquire);
        // SAFETY: only `get_or_insert` stores there.
        unsafe { value.cast::<T>().as_ref() }
    }

    /// `None` if the thread has no column. Threads that race may each call `make`, and one of them wins.
    pub fn get_or_insert(&self, make: impl FnOnce() -> T) -> Option<&'static T> {
        let (column, blank) = (COLUMN.get(), BLANK.as_ptr().cast_mut());
        let width = *WIDTH.get().filter(|_| column != NONE)?;
        if self.cells.load(Acquire) == blank {
            let cells = Vec::from_iter((0..width).map(|_| AtomicPtr::default())).leak();
            _ = (self.cells).compare_exchange(blank, cells.as_mut_ptr(), AcqRel, Acquire);
        }
        let cell = self.cell(column);
        if cell.load(Acquire).is_null() {
            let value = Box::into_raw(Box::new(make())).cast();
            _ = cell.compare_exchange(null_mut(), value, AcqRel, Acquire);
        }
        // SAFETY: as in `get`.
        unsafe { cell.load(Acquire).cast::<T>().as_ref() }
    }
}

#[test]
fn keeps_the_first_value_of_each_column() {
    static ROWS: [Row<usize>; 2] = [Row::new(), Row::new()];
    let fill = |value| {
        assert_eq!(ROWS[0].get_or_insert(|| value), None);
        [0, MOST_COLUMNS, usize::MAX].map(|index| {
            choose_column(index, || crate::Locale::all().count());
            let kept = ROWS[0].get_or_insert(|| value);
            assert_eq!(ROWS.each_ref().map(Row::get), [kept, None]);
            kept
        })
    };
    let seen = std::thread::scope(|scope| {
        let threads = [1, 2, 3, 4].map(|value| scope.spawn(move || fill(value)));
        threads.map(|thread| thread.join().unwrap())
    });
    assert!(matches!(seen[0], [Some(1..=4), None, None]));
    assert_eq!(seen, [seen[0]; 4]);
}
