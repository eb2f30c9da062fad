-- A first session in a Neovim that has no plugin, only the README's lines of configuration.
-- Usage: nvim --clean --headless -n -l no_plugin.lua CONFIGURATION FILE

local editor = dofile(vim.fs.dirname(arg[0]) .. "/editor.lua")

dofile(arg[1])
vim.cmd.edit(arg[2])
local original = editor.text_of(0)

-- Each subformula shows its class.
editor.wait_for("class hints", function()
  return #editor.diagnostics("class") > 0
end)
local hints = {}
for _, hint in ipairs(editor.diagnostics("class")) do
  local token = vim.api.nvim_buf_get_text(0, hint.lnum, hint.col, hint.lnum, hint.end_col, {})[1]
  hints[hint.lnum .. token] = hint.message
end
assert(hints["1G"] == "Π2 recurrence" and hints["1F"] == "Σ1 guarantee", vim.inspect(hints))
assert(#editor.diagnostics("not-delta2") == 1)

editor.move_to("F grant")
vim.lsp.buf.hover()
vim.api.nvim_win_close(editor.wait_for_window("guarantee"), true)

-- The quick fix, and its undoing.
editor.move_to("busy U done")
editor.edit_and_wait(function()
  assert(editor.pick_action("Normalize to Δ2"))
end)
assert(
  #editor.diagnostics("not-delta2") == 0 and #editor.diagnostics("syntax") == 0,
  editor.text_of(0)
)
local normalized = editor.text_of(0)
editor.edit_and_wait(vim.cmd.undo)
assert(editor.text_of(0) == original)

-- One rule at a time.
local steps = 0
while #editor.diagnostics("not-delta2") > 0 do
  local offence = editor.diagnostics("not-delta2")[1]
  vim.api.nvim_win_set_cursor(0, { offence.lnum + 1, offence.col })
  editor.edit_and_wait(function()
    assert(editor.pick_action("refactor.rewrite.ltl."))
  end)
  steps = steps + 1
  assert(steps < 50, "the rules do not converge")
end
assert(#editor.diagnostics("syntax") == 0, editor.text_of(0))

-- The DRW of a visual selection.
editor.move_to("F grant")
vim.cmd("normal! v6l")
assert(editor.pick_action("Show DRW"))
local _, automaton = editor.wait_for_window("^HOA: v1")

io.write(
  vim.json.encode({ normalized = normalized, stepped = editor.text_of(0), automaton = automaton })
)
