-- `:Ltl a1w`: the very weak alternating automaton.

local automaton = require("ltl.automaton")

local M = { choices = automaton.FORMATS }

---@param target ltl.Target
---@param format string?
---@param modifiers table
function M.run(target, format, modifiers)
  automaton.show("a1w", target, format, modifiers)
end

return M
