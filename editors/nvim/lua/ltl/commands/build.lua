-- `:Ltl build`: compiles the tree-sitter parser.

local say = require("ltl.say")

local M = { stands_alone = true }

function M.run()
  local failure = require("ltl.parser").build("ltl")
  if failure then
    return say.warn(failure)
  end
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.bo[buffer].filetype == "ltl" then
      -- This runs the file type plugin again, which now finds the parser.
      vim.bo[buffer].filetype = "ltl"
    end
  end
  say.info("the tree-sitter parser is built")
end

return M
