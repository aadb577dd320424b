//! The data, kept in memory.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

#[derive(Clone)]
pub struct Book {
    pub id: usize,
    pub title: String,
    pub author: String,
    pub year: i32,
    pub is_read: bool,
}

#[derive(Clone, Default)]
pub struct Shelf(Arc<Mutex<Vec<Book>>>);

impl Shelf {
    pub fn with_classics() -> Self {
        let shelf = Self::default();
        shelf.add("Pride and Prejudice", "Jane Austen", 1813, true);
        shelf.add("Frankenstein", "Mary Shelley", 1818, true);
        shelf.add("Les Misérables", "Victor Hugo", 1862, false);
        shelf.add(
            "Alice's Adventures in Wonderland",
            "Lewis Carroll",
            1865,
            false,
        );
        shelf
    }

    fn books(&self) -> MutexGuard<'_, Vec<Book>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Gives the new book's id.
    pub fn add(&self, title: &str, author: &str, year: i32, is_read: bool) -> usize {
        let mut books = self.books();
        let (id, title, author) = (books.len() + 1, title.to_owned(), author.to_owned());
        books.push(Book {
            id,
            title,
            author,
            year,
            is_read,
        });
        id
    }

    pub fn get(&self, id: usize) -> Option<Book> {
        self.books().iter().find(|book| book.id == id).cloned()
    }

    /// A book to read next. It stands for a slow query.
    pub async fn suggestion(&self) -> Option<Book> {
        tokio::time::sleep(Duration::from_millis(400)).await;
        self.books().iter().find(|book| !book.is_read).cloned()
    }

    /// The books with `text` in their title or author, in any case.
    pub fn search(&self, text: &str) -> Vec<Book> {
        let text = text.trim().to_lowercase();
        let has_text = |field: &str| field.to_lowercase().contains(&text);
        let matches = |book: &&Book| has_text(&book.title) || has_text(&book.author);
        self.books().iter().filter(matches).cloned().collect()
    }
}
