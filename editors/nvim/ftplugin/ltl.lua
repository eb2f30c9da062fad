if vim.b.did_ftplugin or vim.fn.has("nvim-0.11") == 0 then
  return
end
vim.b.did_ftplugin = true

require("ltl.buffer").set_up("ltl", "# %s", "s1:/*,mb:*,ex:*/,://,:#")
