//! The handlers, and their templates.

fusion::frs!(pub mod account);
fusion::frs!(pub mod issue);
fusion::frs!(pub mod list);
fusion::frs!(pub mod new_issue);
