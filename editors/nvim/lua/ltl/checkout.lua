-- The repository round this plugin, which has the sources of the parser and of the server.

local M = {}

-- A native package is a symbolic link into the repository.
local this_file = assert(vim.uv.fs_realpath(debug.getinfo(1, "S").source:sub(2)))
local root = vim.fs.normalize(this_file .. "/../../../../..")

---@param relative string
---@return string? path nil if the plugin was copied out of its repository
function M.find(relative)
  local path = vim.fs.joinpath(root, relative)
  return vim.uv.fs_stat(path) and path or nil
end

return M
