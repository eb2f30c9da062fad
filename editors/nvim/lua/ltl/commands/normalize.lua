-- `:Ltl normalize`: the quick fix, without its menu.

local say = require("ltl.say")
local server = require("ltl.server")

local M = {}

local TITLE = "Normalize to Δ2"

---@param target ltl.Target
---@param action lsp.CodeAction
local function take(target, action)
  if action.edit then
    local outcome = require("ltl.edits").apply(action.edit, target.client.id)
    return outcome.applied or say.warn(outcome.failureReason)
  elseif action.command then
    return server.request(target, "workspace/executeCommand", action.command, function() end)
  end
  server.request(target, "codeAction/resolve", action, function(resolved)
    take(target, resolved)
  end)
end

---@param target ltl.Target
function M.run(target)
  -- Code actions take no version, and a view's range may be from an earlier one.
  if vim.lsp.util.buf_versions[target.buffer] ~= target.version then
    return say.warn("the text has changed since this view was opened")
  end
  local context = { diagnostics = {}, only = { "quickfix" } }
  local params = { textDocument = { uri = target.uri }, range = target.range, context = context }
  server.request(target, "textDocument/codeAction", params, function(actions)
    for _, action in ipairs(actions or {}) do
      if action.title == TITLE then
        return take(target, action)
      end
    end
    server.describe(target, false, function(description)
      if not description.inDelta2 then
        return say.warn("no rewrite is offered here: the formula's diagnostic says why")
      end
      say.info("this is in Δ2 already: " .. description.label)
    end)
  end)
end

return M
