fusion::frs!(crate);
