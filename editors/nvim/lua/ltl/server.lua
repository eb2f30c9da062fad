-- Requests to the language server.

local say = require("ltl.say")

local M = {}

local SLOW_MS = 500

---@param buffer integer
---@return vim.lsp.Client?
function M.client(buffer)
  return vim.lsp.get_clients({ bufnr = buffer, name = "ltls" })[1]
end

--- The program that the configuration starts, unless it connects in some other way.
---@return string?
function M.program()
  local command = (vim.lsp.config.ltls or {}).cmd
  return type(command) == "table" and command[1] or nil
end

--- What to do, if the server is not installed.
---@return string?
function M.absence()
  local program = M.program()
  if not program or vim.fn.executable(program) == 1 then
    return nil
  end
  return ("the server `%s` was not found: see :help ltl-install"):format(program)
end

--- The request whose answer the user is waiting for.
---@type { client: vim.lsp.Client, id: integer? }?
local awaited

--- Asks on the user's behalf. A newer request cancels this one, and a refusal is shown.
---@param target ltl.Target
---@param method string
---@param params table
---@param on_result fun(result: any)
function M.request(target, method, params, on_result)
  if awaited and awaited.id and awaited.client.requests[awaited.id] then
    awaited.client:cancel_request(awaited.id)
  end
  local request, is_slow = { client = target.client }, false
  awaited = request
  local is_sent, id = target.client:request(method, params, function(refusal, result)
    if awaited ~= request then
      return
    end
    awaited = nil
    if is_slow then
      vim.api.nvim_echo({ { "" } }, false, {})
    end
    if refusal then
      return say.warn(refusal.message)
    end
    on_result(result)
  end, target.buffer)
  if not is_sent then
    awaited = nil
    return say.warn("the server has stopped: start it again with :edit")
  end
  request.id = id
  vim.defer_fn(function()
    is_slow = awaited == request
    if is_slow then
      vim.api.nvim_echo({ { "ltl: working…" } }, false, {})
    end
  end, SLOW_MS)
end

--- The parameters that run one of the server's commands on `target`.
---@param target ltl.Target
---@param command string
---@param arguments table
---@return lsp.ExecuteCommandParams
function M.command(target, command, arguments)
  local place = { uri = target.uri, range = target.range, version = target.version }
  return { command = command, arguments = { vim.tbl_extend("error", place, arguments) } }
end

---@param target ltl.Target
---@param command string
---@param arguments table
---@param on_result fun(result: any)
function M.execute(target, command, arguments, on_result)
  M.request(target, "workspace/executeCommand", M.command(target, command, arguments), on_result)
end

--- Calls back only if there is a formula with a meaning, and else says what is wrong.
---@param target ltl.Target
---@param with_tree boolean
---@param on_description fun(description: table)
function M.describe(target, with_tree, on_description)
  M.execute(target, "ltl.describe", { tree = with_tree }, function(description)
    if not description or description.broken then
      return say.warn(description and description.problem or "there is no formula here")
    end
    on_description(description)
  end)
end

return M
