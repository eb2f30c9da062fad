if vim.g.loaded_ltl then
  return
end
vim.g.loaded_ltl = true

if vim.fn.has("nvim-0.11") == 0 then
  vim.notify("ltl: this plugin needs Neovim 0.11 or later", vim.log.levels.WARN)
  return
end

-- File type detection may have been switched on before this folder joined the runtime path.
vim.cmd.runtime("ftdetect/ltl.lua")

vim.api.nvim_create_user_command("Ltl", function(invocation)
  require("ltl.command").run(invocation)
end, {
  desc = "Classes, normalization and automata of LTL formulas",
  nargs = "*",
  range = true,
  complete = function(...)
    return require("ltl.command").complete(...)
  end,
})

for group, link in pairs({
  LtlHeading = "Title",
  LtlNote = "Comment",
  LtlClass = "Special",
  LtlOutside = "DiagnosticWarn",
  LtlSite = "Visual",
  LtlGood = "DiagnosticOk",
  LtlBad = "DiagnosticError",
  LtlCursorClass = "DiagnosticVirtualTextHint",
}) do
  vim.api.nvim_set_hl(0, group, { link = link, default = true })
end

-- Not the configuration's `on_attach`, which a user's own would replace.
vim.api.nvim_create_autocmd("LspAttach", {
  group = vim.api.nvim_create_augroup("ltl", {}),
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == "ltls" then
      require("ltl.class_hints").attach(event.buf)
    end
  end,
})

if require("ltl.options").get().start_server then
  vim.lsp.enable("ltls")
end
