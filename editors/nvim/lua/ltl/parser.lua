-- Builds and loads the tree-sitter parsers.

local M = {}

--- Each is a file type, and the name of its grammar.
M.LANGUAGES = { "ltl", "tlsf" }

---@return string?
local function grammars()
  return require("ltl.checkout").find("tree-sitter-ltl")
end

---@param language string
---@param pattern string
---@return string[]
local function sources(language, pattern)
  local folder = vim.fs.joinpath(assert(grammars()), language, "src")
  local files = vim.fs.find(function(name)
    return name:find(pattern) ~= nil
  end, { path = folder, type = "file", limit = math.huge })
  table.sort(files)
  return files
end

--- Named after its sources, so that an old parser never meets the queries of a newer grammar.
---@param language string
---@return string
local function library(language)
  local texts = vim.tbl_map(function(path)
    return table.concat(vim.fn.readfile(path), "\n")
  end, sources(language, "%.[ch]$"))
  local name = ("%s-%s.so"):format(language, vim.fn.sha256(table.concat(texts)):sub(1, 16))
  return vim.fs.joinpath(vim.fn.stdpath("data"), "ltl", name)
end

--- The command of the first C compiler that is installed.
---@return string[]?
function M.compiler()
  for _, candidate in ipairs({ vim.env.CC or "cc", "cc", "gcc", "clang" }) do
    local command = vim.split(candidate, "%s+", { trimempty = true })
    if vim.fn.executable(command[1] or "") == 1 then
      return command
    end
  end
end

---@type table<string, boolean>
local loaded = {}

---@param language string
---@return boolean is_loaded
function M.load(language)
  if not loaded[language] and grammars() then
    local ok, added = pcall(vim.treesitter.language.add, language, { path = library(language) })
    loaded[language] = ok and added
    if loaded[language] then
      -- Its `queries` folder is laid out as Neovim expects.
      vim.opt.runtimepath:append(vim.fn.escape(grammars(), ","))
    end
  end
  return loaded[language] == true
end

--- Starts highlighting, if the parser has been built.
---@param buffer integer
---@param language string
---@return boolean has_started
function M.start(buffer, language)
  if not M.load(language) then
    return false
  end
  vim.treesitter.start(buffer, language)
  return true
end

---@param language string
---@return string? failure
function M.build(language)
  if not grammars() then
    return "the grammar is missing: load the plugin from within a checkout of ltls"
  end
  local command = M.compiler()
  if not command then
    return "no C compiler was found: install cc, gcc or clang, or set $CC"
  end
  local target = library(language)
  -- Another Neovim may have the library mapped, so it is replaced and never overwritten.
  local partial = ("%s.%d"):format(target, vim.fn.getpid())
  vim.fn.mkdir(vim.fs.dirname(target), "p")
  local include = "-I" .. vim.fs.joinpath(assert(grammars()), language, "src")
  vim.list_extend(command, { "-std=c11", "-O2", "-shared", "-fPIC", include, "-o", partial })
  local compiled = vim.system(vim.list_extend(command, sources(language, "%.c$"))):wait()
  if compiled.code ~= 0 then
    return ("%s failed:\n%s"):format(command[1], compiled.stderr)
  end
  local _, failure = vim.uv.fs_rename(partial, target)
  return failure
end

return M
