-- What a user does in Neovim, for lsp.rs. An error here is Neovim's exit status.

local function wait_for(what, is_so)
  -- It may have to wait for a cold build.
  assert(vim.wait(600000, is_so, 50), 'waited in vain for ' .. what)
end

local function go_to(pattern)
  vim.api.nvim_win_set_cursor(0, { 1, 0 })
  assert(vim.fn.search(pattern, 'c') > 0, pattern .. ' is not in the buffer')
end

local function is_attached()
  local client = vim.lsp.get_clients({ bufnr = 0, name = 'fusion' })[1]
  return client ~= nil and client.initialized == true
end

local has_loaded = false
vim.lsp.config('fusion', {
  capabilities = { experimental = { serverStatusNotification = true } },
  init_options = { ['rust-analyzer'] = { checkOnSave = false, cachePriming = { enable = false } } },
  handlers = {
    ['experimental/serverStatus'] = function(_, status)
      has_loaded = status.quiescent
    end,
    ['window/showMessage'] = function(_, shown)
      io.stderr:write(shown.message, '\n')
      os.exit(1)
    end,
  },
})
vim.cmd('filetype on')

vim.cmd.edit('src/about.frs')
wait_for('the server', is_attached)
wait_for('rust-analyzer', function()
  return has_loaded
end)
local client = vim.lsp.get_clients({ name = 'fusion' })[1]

-- Completes a field in a half-typed hole.
go_to('</p>')
vim.cmd('normal! i {author.')
vim.cmd('normal! l')
local field
wait_for('the field', function()
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  local response = client:request_sync('textDocument/completion', params, 300000, 0)
  field = vim.iter(vim.tbl_get(response or {}, 'result', 'items') or {}):find(function(item)
    return item.label == 'nickname'
  end)
  assert(field or response and response.err, 'no field among ' .. vim.inspect(response))
  return field ~= nil
end)
local edit = { range = field.textEdit.range or field.textEdit.replace, newText = field.textEdit.newText }
vim.lsp.util.apply_text_edits({ edit }, vim.api.nvim_get_current_buf(), client.offset_encoding)
wait_for('the error of the open hole', function()
  return #vim.diagnostic.get(0) > 0
end)
go_to('</p>')
vim.cmd('normal! i}')
wait_for('that error to go', function()
  return #vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }) == 0
end)

-- Jumps from main.rs into pages.frs.
vim.cmd.edit('src/main.rs')
wait_for('the server', is_attached)
go_to([[pages::\zshome]])
vim.lsp.buf.definition()
wait_for('the jump', function()
  return vim.fn.expand('%:t') ~= 'main.rs'
end)
assert(vim.fn.expand('%:.') == 'src/pages.frs', vim.fn.expand('%'))
assert(vim.fn.expand('<cword>') == 'home' and vim.fn.getline('.'):find('fn home'), vim.fn.getline('.'))

-- Renames a component, from an end tag.
wait_for('the server', is_attached)
go_to([[</\zsLayout]])
vim.lsp.buf.rename('Frame')
wait_for('the rename', function()
  return vim.fn.search('Layout', 'n') == 0
end)
assert(#vim.lsp.get_clients() == 1, 'more than one server runs')
vim.cmd('wall')
client:stop()
wait_for('the server to end', function()
  return #vim.lsp.get_clients() == 0
end)
