-- Indents by the `indents` query. Neovim has no reader of its own for it.

local M = {}

---The captures of the nodes that touch `row`, by the nodes' ids.
---@param root TSNode
---@param row integer
---@return table<string, table<string, boolean>>
local function captures_at(root, row)
  local query = assert(vim.treesitter.query.get("frs", "indents"))
  local captures = vim.defaulttable(function()
    return {}
  end)
  for id, node in query:iter_captures(root, 0, row, row + 1) do
    captures[node:id()][query.captures[id]] = true
  end
  return captures
end

---What a line gets where half-typed code has left no tree: one level more after an opening bracket or tag.
---@param lnum integer
---@return integer
local function guess(lnum)
  local previous = vim.fn.prevnonblank(lnum - 1)
  local before = vim.fn.getline(previous)
  local opens = before:find("[{(%[]%s*$") or before:find("<[^/!][^<]*>%s*$") and not before:find("/>%s*$")
  local closes = vim.fn.getline(lnum):find("^%s*[})%]]") or vim.fn.getline(lnum):find("^%s*</")
  return math.max(0, vim.fn.indent(previous) + ((opens and 1 or 0) - (closes and 1 or 0)) * vim.fn.shiftwidth())
end

---Whether a method call stands right under the last, or under the brackets that end its receiver, as rustfmt has it.
---@param access TSNode
---@param lnum integer
---@return boolean
local function goes_on_from_previous(access, lnum)
  if access:named_child(0):type() == "tuple_expression" then
    return false
  end
  local before = vim.fn.getline(vim.fn.prevnonblank(lnum - 1))
  return (before:find("^%s*[%]})?]+$") or before:find("^%s*%.")) ~= nil
end

---The indent of line `lnum` of the current buffer, or -1 to keep it.
---@param lnum integer
---@return integer
function M.of_line(lnum)
  local root = vim.treesitter.get_parser(0, "frs"):parse()[1]:root()
  local row, column = lnum - 1, #vim.fn.getline(lnum):match("^%s*")
  local captures = captures_at(root, row)
  local is_branch = false
  local node = root:descendant_for_range(row, column, row, column + 1)
  -- A line is one level deeper than the line on which the nearest indenting node starts.
  while node do
    local start, has = node:start(), captures[node:id()]
    if start == row then
      is_branch = is_branch or has["indent.branch"] == true
    elseif node:type() == "ERROR" then
      return guess(lnum)
    elseif has["indent.auto"] then
      return -1
    elseif (node:type() == "field_expression" or node:type() == "await_expression") and goes_on_from_previous(node, lnum) then
      return vim.fn.indent(vim.fn.prevnonblank(lnum - 1))
    elseif has["indent.begin"] then
      return vim.fn.indent(start + 1) + (is_branch and 0 or vim.fn.shiftwidth())
    end
    node = node:parent()
  end
  return 0
end

return M
