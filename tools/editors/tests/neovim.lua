-- Reads a JSON list on standard input, calls the function that the argument names with each item,
-- and prints the results.

local M = {}

local function first_error(node)
  if node:type() == "ERROR" or node:missing() then
    local row, column = node:start()
    return ("%d:%d: %s"):format(row + 1, column + 1, node:sexpr():sub(1, 100))
  end
  for child in node:iter_children() do
    if child:has_error() then
      return first_error(child)
    end
  end
  return "a hidden token is missing in " .. node:type()
end

local function offsets(node)
  return select(3, node:start()), (select(3, node:end_()))
end

function M.highlight(text)
  local root = vim.treesitter.get_string_parser(text, "frs"):parse()[1]:root()
  local spans = {}
  local highlights = vim.treesitter.query.get("frs", "highlights")
  for id, node in highlights:iter_captures(root, text) do
    table.insert(spans, { highlights.captures[id], node:type(), offsets(node) })
  end
  local injections = vim.treesitter.query.get("frs", "injections")
  for id, node, metadata in injections:iter_captures(root, text) do
    if injections.captures[id] == "injection.content" then
      local name, from, to = "injected." .. metadata["injection.language"], offsets(node)
      for _, hole in ipairs(node:named_children()) do
        local hole_start, hole_end = offsets(hole)
        table.insert(spans, { name, node:type(), from, hole_start })
        from = hole_end
      end
      table.insert(spans, { name, node:type(), from, to })
    end
  end
  return { spans = spans, error = root:has_error() and first_error(root) or nil }
end

local function open(name, text)
  vim.cmd("filetype plugin indent on | silent %bwipeout! | silent edit " .. name)
  vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split(text, "\n"))
end

local function buffer_text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

function M.type_keys(input)
  open("page.frs", input.text)
  vim.cmd("silent normal " .. vim.keycode(input.keys))
  return buffer_text()
end

-- The tree after each edit is the one that a new parse gives, if the scanner keeps all its state.
function M.retype(text)
  open("page.frs", text)
  local parser = vim.treesitter.get_parser()
  local whole = parser:parse()[1]:root():sexpr()
  for row, line in ipairs(vim.split(text, "\n")) do
    for _, part in ipairs({ line:sub(1, #line / 2), line }) do
      vim.api.nvim_buf_set_lines(0, row - 1, row, true, { part })
      parser:parse()
    end
    if parser:parse()[1]:root():sexpr() ~= whole then
      return row
    end
  end
  return 0
end

function M.check_query(path)
  local is_valid, message = pcall(vim.treesitter.query.parse, "frs", table.concat(vim.fn.readfile(path), "\n"))
  return is_valid and "" or path .. ": " .. message
end

-- The capture of the frs grammar at the first `word` of a Rust file.
function M.capture_in_rust(input)
  vim.treesitter.language.add("rust", { path = input.parser })
  open("main.rs", input.text)
  vim.treesitter.start()
  vim.treesitter.get_parser():parse(true)
  local row, column = unpack(vim.fn.searchpos(input.word, "cn"))
  local captures = vim.treesitter.get_captures_at_pos(0, row - 1, column - 1)
  local last = vim.iter(captures):rfind(function(found)
    return found.lang == "frs"
  end)
  return last and last.capture or ""
end

io.stdout:write(vim.json.encode(vim.tbl_map(M[arg[1]], vim.json.decode(io.stdin:read("*a")))))
