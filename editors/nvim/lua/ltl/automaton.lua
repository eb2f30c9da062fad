-- Shows an automaton as a table, HOA, DOT or a picture.

local say = require("ltl.say")
local server = require("ltl.server")

local M = { FORMATS = { "table", "hoa", "dot", "picture" } }

local FILETYPES = { table = "ltlautomaton", hoa = "hoa", dot = "dot" }
local DRAWING_SECONDS = 20

---@param dot string
local function draw(dot)
  -- Neovim removes its temporary folder when it exits.
  local path = vim.fn.tempname() .. ".svg"
  local options = { stdin = dot, timeout = DRAWING_SECONDS * 1000 }
  local on_exit = vim.schedule_wrap(function(drawn)
    if drawn.code == 124 then
      return say.warn(("Graphviz gave no picture in %d s: try the table"):format(DRAWING_SECONDS))
    elseif drawn.code ~= 0 or drawn.signal ~= 0 then
      return say.warn("Graphviz failed: " .. drawn.stderr)
    end
    -- Without a viewer, as over SSH, the path is all that there is to give.
    say.info("the picture is in " .. path)
    vim.ui.open(path)
  end)
  vim.system({ "dot", "-Tsvg", "-o", path }, options, on_exit)
end

---@param kind "drw"|"a1w"
---@param target ltl.Target
---@param format string?
---@param modifiers table
function M.show(kind, target, format, modifiers)
  format = format or "table"
  local is_picture = format == "picture"
  if is_picture and vim.fn.executable("dot") == 0 then
    return say.warn("a picture needs Graphviz, whose `dot` was not found")
  end
  local arguments = { kind = kind, format = is_picture and "dot" or format }
  server.execute(target, "ltl.emitAutomaton", arguments, function(automaton)
    if is_picture then
      return draw(automaton.text)
    end
    local lines = vim.tbl_map(function(line)
      return { { line } }
    end, vim.split(automaton.text, "\n", { trimempty = true }))
    local other_formats = vim.tbl_filter(function(choice)
      return choice ~= format
    end, M.FORMATS)
    require("ltl.view").show({
      name = kind,
      target = target,
      lines = lines,
      filetype = FILETYPES[format],
      hint = (":Ltl %s %s"):format(kind, table.concat(other_formats, "|")),
    }, modifiers)
  end)
end

return M
