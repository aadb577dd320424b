-- Text needs a colour of its own to cover what the Rust parser gives it inside `html!`.
local function colour_text()
  local normal = vim.api.nvim_get_hl(0, { name = "Normal" })
  vim.api.nvim_set_hl(0, "@none.frs", { fg = normal.fg, ctermfg = normal.ctermfg, nocombine = true })
end

colour_text()
local group = vim.api.nvim_create_augroup("frs", {})
vim.api.nvim_create_autocmd("ColorScheme", { group = group, callback = colour_text })
vim.api.nvim_create_autocmd("OptionSet", { group = group, pattern = "background", callback = colour_text })
