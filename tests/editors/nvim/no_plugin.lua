-- A first session in a Neovim that has no plugin, only the README's lines of configuration.
-- Usage: nvim --clean --headless -n -l no_plugin.lua CONFIGURATION FILE

local PATIENCE_MS = 60000

---@param what string
---@param condition fun(): any
---@return any
local function wait_for(what, condition)
  assert(vim.wait(PATIENCE_MS, condition, 10), "never saw " .. what)
  return condition()
end

---@param buffer integer
---@return string
local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
end

---@param code string
---@return vim.Diagnostic[]
local function diagnostics(code)
  return vim.tbl_filter(function(diagnostic)
    return diagnostic.code == code
  end, vim.diagnostic.get(0))
end

---@param text string
local function move_to(text)
  assert(vim.fn.search([[\V\C]] .. text, "cw") > 0, "no " .. text .. " in the buffer")
end

--- Opens the code action menu, and picks the first entry whose title or kind starts with `wanted`.
--- Returns whether there was one.
---@param wanted string
---@return boolean
local function pick_action(wanted)
  local found ---@type boolean?
  vim.ui.select = function(items, _, choose)
    local item = vim.iter(items):find(function(item)
      return item.action.title == wanted or vim.startswith(item.action.kind or "", wanted)
    end)
    found = item ~= nil
    choose(item)
  end
  vim.lsp.buf.code_action()
  wait_for("the code action menu", function()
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
local function edit_and_wait(edit)
  local text, seen = text_of(0), published
  edit()
  wait_for("diagnostics of a changed text", function()
    return text_of(0) ~= text and published > seen
  end)
end

---@param pattern string
---@return integer window, string text
local function wait_for_window(pattern)
  local window = wait_for("a window with " .. pattern, function()
    return vim.iter(vim.api.nvim_list_wins()):find(function(window)
      return window ~= vim.api.nvim_get_current_win()
        and text_of(vim.api.nvim_win_get_buf(window)):find(pattern)
    end)
  end)
  return window, text_of(vim.api.nvim_win_get_buf(window))
end

dofile(arg[1])
vim.cmd.edit(arg[2])
local original = text_of(0)

-- Each subformula shows its class.
wait_for("class hints", function()
  return #diagnostics("class") > 0
end)
local hints = {}
for _, hint in ipairs(diagnostics("class")) do
  local token = vim.api.nvim_buf_get_text(0, hint.lnum, hint.col, hint.lnum, hint.end_col, {})[1]
  hints[hint.lnum .. token] = hint.message
end
assert(hints["1G"] == "Π2 recurrence" and hints["1F"] == "Σ1 guarantee", vim.inspect(hints))
assert(#diagnostics("not-delta2") == 1)

move_to("F grant")
vim.lsp.buf.hover()
vim.api.nvim_win_close(wait_for_window("guarantee"), true)

-- The quick fix, and its undoing.
move_to("busy U done")
edit_and_wait(function()
  assert(pick_action("Normalize to Δ2"))
end)
assert(#diagnostics("not-delta2") == 0 and #diagnostics("syntax") == 0, text_of(0))
local normalized = text_of(0)
edit_and_wait(vim.cmd.undo)
assert(text_of(0) == original)

-- One rule at a time.
local steps = 0
while #diagnostics("not-delta2") > 0 do
  local offence = diagnostics("not-delta2")[1]
  vim.api.nvim_win_set_cursor(0, { offence.lnum + 1, offence.col })
  edit_and_wait(function()
    assert(pick_action("refactor.rewrite.ltl."))
  end)
  steps = steps + 1
  assert(steps < 50, "the rules do not converge")
end
assert(#diagnostics("syntax") == 0, text_of(0))

-- The DRW of a visual selection.
move_to("F grant")
vim.cmd("normal! v6l")
assert(pick_action("Show DRW"))
local _, automaton = wait_for_window("^HOA: v1")

io.write(vim.json.encode({ normalized = normalized, stepped = text_of(0), automaton = automaton }))
