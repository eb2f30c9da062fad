if vim.b.did_ftplugin or vim.fn.has("nvim-0.11") == 0 then
  return
end
vim.b.did_ftplugin = true

vim.bo.commentstring = "# %s"
vim.bo.comments = "s1:/*,mb:*,ex:*/,://,:#"
-- Wrapping a formula as prose would split it into several.
vim.opt_local.formatoptions:remove("t")
local undo = "setlocal commentstring< comments< formatoptions<"

local options = require("ltl.options").get()
local has_parser = require("ltl.parser").start(0, "ltl")

if options.folds and vim.go.foldmethod == "manual" then
  local window = vim.wo[0][0]
  window.foldexpr = has_parser and "v:lua.vim.treesitter.foldexpr()" or "v:lua.vim.lsp.foldexpr()"
  window.foldmethod = "expr"
  if vim.go.foldlevelstart < 0 then
    window.foldlevel = 99
  end
  undo = undo .. " foldexpr< foldmethod< foldlevel<"
end

vim.b.undo_ftplugin = undo .. " | call v:lua.vim.treesitter.stop()"

local absence = options.start_server and require("ltl.server").absence()
if absence then
  -- A message during start-up would be drawn over.
  vim.schedule(function()
    vim.notify_once("ltl: " .. absence, vim.log.levels.WARN)
  end)
end
