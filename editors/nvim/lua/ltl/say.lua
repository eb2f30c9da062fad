-- Messages to the user.

local M = {}

---@param message string
function M.info(message)
  vim.notify("ltl: " .. message, vim.log.levels.INFO)
end

---@param message string
function M.warn(message)
  vim.notify("ltl: " .. message, vim.log.levels.WARN)
end

return M
