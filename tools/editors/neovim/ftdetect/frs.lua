vim.filetype.add({ extension = { frs = "frs" } })
