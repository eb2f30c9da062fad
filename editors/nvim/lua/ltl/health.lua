-- `:checkhealth ltl`

local health = vim.health

local M = {}

local function check_options()
  local defaults, given = require("ltl.options").defaults, vim.g.ltl or {}
  if type(given) ~= "table" then
    return health.warn("`vim.g.ltl` is not a table", ":help ltl-options")
  end
  for key, value in vim.spairs(given) do
    if type(value) ~= type(defaults[key]) then
      health.warn(("`vim.g.ltl.%s` is unknown, or not a Boolean"):format(key), ":help ltl-options")
    end
  end
end

local function check_server()
  local server = require("ltl.server")
  local program = server.program()
  if not program then
    return health.info("the server is started by a function in your configuration")
  end
  if server.absence() then
    local source = require("ltl.checkout").find("server/ltls") or "server/ltls"
    return health.error(("the server `%s` was not found"):format(program), {
      "Install it: cargo install --locked --path " .. vim.fn.shellescape(source),
      "Or say where it is: :help ltl-install",
    })
  end
  local version = vim.system({ program, "--version" }, { text = true }):wait(10000)
  if version.code ~= 0 then
    return health.error(("`%s --version` failed: %s"):format(program, version.stderr))
  end
  health.ok(("%s, at %s"):format(vim.trim(version.stdout), vim.fn.exepath(program)))
  local client = vim.lsp.get_clients({ name = "ltls" })[1]
  local buffers = client and vim.tbl_count(client.attached_buffers) or 0
  health.info(("buffers that it is attached to: %d"):format(buffers))
end

---@param language string
local function check_parser(language)
  local parser = require("ltl.parser")
  local subject = ("the %s tree-sitter parser"):format(language:upper())
  if parser.load(language) then
    return health.ok(subject .. " is built")
  end
  local advice = parser.compiler() and "Run :Ltl build" or "Install a C compiler; run :Ltl build"
  health.warn(subject .. " is not built, or is older than its grammar", advice)
end

local function check_graphviz()
  if vim.fn.executable("dot") == 1 then
    health.ok("Graphviz is installed")
  else
    health.info("Graphviz is not installed; only pictures of automata need it")
  end
end

function M.check()
  health.start("ltl")
  if vim.fn.has("nvim-0.11") == 0 then
    return health.error("this plugin needs Neovim 0.11 or later")
  end
  check_options()
  check_server()
  for _, language in ipairs(require("ltl.parser").LANGUAGES) do
    check_parser(language)
  end
  check_graphviz()
end

return M
