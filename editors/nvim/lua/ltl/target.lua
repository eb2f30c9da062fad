-- What a command is about: the cursor, a selection or some lines.

local server = require("ltl.server")

local M = {}

---@class ltl.Target
---@field client vim.lsp.Client
---@field buffer integer
---@field uri string
---@field range lsp.Range
---@field version integer

---@param client vim.lsp.Client
---@param buffer integer
---@param range lsp.Range
---@return ltl.Target
function M.new(client, buffer, range)
  local uri, version = vim.uri_from_bufnr(buffer), vim.lsp.util.buf_versions[buffer]
  return { client = client, buffer = buffer, uri = uri, range = range, version = version }
end

---@param client vim.lsp.Client
---@param line integer from 1, in the current buffer
---@param bytes integer before the position, on its line
---@return lsp.Position
local function position(client, line, bytes)
  local character = vim.str_utfindex(vim.fn.getline(line), client.offset_encoding, bytes, false)
  return { line = line - 1, character = character }
end

--- The text between two places of the current buffer, as a visual mode selects it.
---@param client vim.lsp.Client
---@param from string as for `getpos()`
---@param to string
---@param mode string
---@return ltl.Target
function M.between(client, from, to, mode)
  local lines = vim.fn.getregionpos(vim.fn.getpos(from), vim.fn.getpos(to), { type = mode })
  local first, last = lines[1][1], lines[#lines][2]
  return M.new(client, vim.api.nvim_get_current_buf(), {
    start = position(client, first[2], math.max(first[3] - 1, 0)),
    ["end"] = position(client, last[2], last[3]),
  })
end

--- A command's range has only lines. It is taken for the last selection if it has the same ones.
---@param invocation vim.api.keyset.create_user_command.command_args
---@return boolean
local function is_last_selection(invocation)
  return invocation.range == 2
    and invocation.line1 == vim.fn.line("'<")
    and invocation.line2 == vim.fn.line("'>")
end

---@param invocation vim.api.keyset.create_user_command.command_args
---@return ltl.Target? target, string? failure
function M.of(invocation)
  local buffer = vim.api.nvim_get_current_buf()
  local client = server.client(buffer)
  if not client then
    return nil, server.absence() or "the server is not attached here: see :checkhealth ltl"
  end
  local mode = vim.fn.mode()
  if mode:find("^[vV\22]") then
    local selection = M.between(client, "v", ".", mode)
    vim.cmd.normal({ vim.keycode("<Esc>"), bang = true })
    return selection
  elseif is_last_selection(invocation) then
    return M.between(client, "'<", "'>", vim.fn.visualmode() == "V" and "V" or "v")
  elseif invocation.range > 0 then
    local start = position(client, invocation.line1, 0)
    local finish = position(client, invocation.line2, #vim.fn.getline(invocation.line2))
    return M.new(client, buffer, { start = start, ["end"] = finish })
  end
  local cursor = position(client, vim.fn.line("."), vim.fn.col(".") - 1)
  return M.new(client, buffer, { start = cursor, ["end"] = cursor })
end

return M
