-- Applies the server's edits, each only to the version that it was made for.

local M = {}

--- Neovim's own check skips the version that a buffer has until its first change.
---@param edit lsp.WorkspaceEdit
---@param client_id integer
---@return lsp.ApplyWorkspaceEditResult
function M.apply(edit, client_id)
  for _, change in ipairs(edit.documentChanges or {}) do
    if change.textDocument.uri:find("^file:/+$") then
      return { applied = false, failureReason = "the buffer has no name: write it to a file first" }
    end
    local buffer = vim.uri_to_bufnr(change.textDocument.uri)
    if vim.lsp.util.buf_versions[buffer] ~= change.textDocument.version then
      return { applied = false, failureReason = "the text has changed meanwhile" }
    end
    if not vim.bo[buffer].modifiable then
      return { applied = false, failureReason = "the buffer is not modifiable" }
    end
  end
  local client = assert(vim.lsp.get_client_by_id(client_id))
  vim.lsp.util.apply_workspace_edit(edit, client.offset_encoding)
  return { applied = true }
end

return M
