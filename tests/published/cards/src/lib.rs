fusion::frs!(mod card);

pub use card::Card;
