-- `:Ltl drw`: the deterministic Rabin automaton.

local automaton = require("ltl.automaton")

local M = { choices = automaton.FORMATS }

---@param target ltl.Target
---@param format string?
---@param modifiers table
function M.run(target, format, modifiers)
  automaton.show("drw", target, format, modifiers)
end

--- "Show DRW", from the menu of code actions or from a code lens.
---@param command lsp.Command
---@param context lsp.HandlerContext
function M.show_for_action(command, context)
  local client, place = assert(vim.lsp.get_client_by_id(context.client_id)), command.arguments[1]
  local target = require("ltl.target").new(client, context.bufnr, place.range)
  target.version = place.version
  M.run(target, nil, {})
end

return M
