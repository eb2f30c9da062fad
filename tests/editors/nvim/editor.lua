-- Drives Neovim as a user does, for the scripts beside this one.

local M = {}

local PATIENCE_MS = 60000

---@param what string
---@param condition fun(): any
---@return any
function M.wait_for(what, condition)
  assert(vim.wait(PATIENCE_MS, condition, 10), "never saw " .. what)
  return condition()
end

---@param buffer integer
---@return string
function M.text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
end

---@param code string
---@return vim.Diagnostic[]
function M.diagnostics(code)
  return vim.tbl_filter(function(diagnostic)
    return diagnostic.code == code
  end, vim.diagnostic.get(0))
end

---@param text string
function M.move_to(text)
  assert(vim.fn.search([[\V\C]] .. text, "cw") > 0, "no " .. text .. " in the buffer")
end

--- Opens the code action menu, and picks the first entry whose title or kind starts with `wanted`.
--- Returns whether there was one.
---@param wanted string
---@return boolean
function M.pick_action(wanted)
  local found ---@type boolean?
  vim.ui.select = function(items, _, choose)
    local item = vim.iter(items):find(function(item)
      return item.action.title == wanted or vim.startswith(item.action.kind or "", wanted)
    end)
    found = item ~= nil
    choose(item)
  end
  vim.lsp.buf.code_action()
  M.wait_for("the code action menu", function()
    return found ~= nil
  end)
  return found
end

local published = 0
vim.api.nvim_create_autocmd("DiagnosticChanged", {
  callback = function()
    published = published + 1
  end,
})

--- Does `edit`, and waits for the text to change and its diagnostics to come.
---@param edit fun()
function M.edit_and_wait(edit)
  local text, seen = M.text_of(0), published
  edit()
  M.wait_for("diagnostics of a changed text", function()
    return M.text_of(0) ~= text and published > seen
  end)
end

---@param pattern string
---@return integer window, string text
function M.wait_for_window(pattern)
  local window = M.wait_for("a window with " .. pattern, function()
    return vim.iter(vim.api.nvim_list_wins()):find(function(window)
      return window ~= vim.api.nvim_get_current_win()
        and M.text_of(vim.api.nvim_win_get_buf(window)):find(pattern)
    end)
  end)
  return window, M.text_of(vim.api.nvim_win_get_buf(window))
end

return M
