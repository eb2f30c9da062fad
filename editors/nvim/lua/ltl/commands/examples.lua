-- `:Ltl examples`: the exact class, and a word for and against the formula as waveforms.

local server = require("ltl.server")
local view = require("ltl.view")

local M = {}

local STEP_WIDTH = 4

---@param example { letters: string[][], cycleStart: integer }
---@param atoms string[]
---@param group string the highlight of the steps where an atom holds
---@return ltl.Chunk[][]
local function waveform(example, atoms, group)
  local width = vim.fn.max(vim.tbl_map(vim.fn.strdisplaywidth, atoms)) + 4
  local lines = {}
  for _, atom in ipairs(atoms) do
    local line = { { "  " .. atom .. (" "):rep(width - 2 - vim.fn.strdisplaywidth(atom)) } }
    for _, letter in ipairs(example.letters) do
      local high, low = { ("▆"):rep(STEP_WIDTH), group }, { ("▁"):rep(STEP_WIDTH), "LtlNote" }
      table.insert(line, vim.list_contains(letter, atom) and high or low)
    end
    table.insert(lines, line)
  end
  local indent = (" "):rep(width + STEP_WIDTH * example.cycleStart)
  local span = ("─"):rep(STEP_WIDTH * (#example.letters - example.cycleStart) - 2)
  table.insert(lines, { { ("%s└%s┘ for ever"):format(indent, span), "LtlNote" } })
  return lines
end

---@param evidence table
---@return ltl.Chunk[]
local function exact_line(evidence)
  local exact = evidence.exact
  if not exact then
    return { { "The exact class is not known: " .. evidence.exactProblem, "LtlNote" } }
  end
  local liveness = exact.liveness and ", and liveness" or ", and not liveness"
  return { { "Exactly " }, { exact.label, "LtlClass" }, { liveness } }
end

---@param description table
---@param evidence table
---@return ltl.Chunk[][] lines, table<integer, string> word_by_line
local function render(description, evidence)
  local lines, words = {}, {}
  table.insert(lines, { { "Examples of ", "LtlHeading" }, { description.formula } })
  if description.separated then
    table.insert(lines, { { "Written in " }, view.class(description) })
  end
  table.insert(lines, exact_line(evidence))
  local function add(example, title, group, absence)
    local section = { { { title, group }, { example and example.word or absence } } }
    vim.list_extend(section, example and waveform(example, evidence.atoms, group) or {})
    table.insert(lines, {})
    for _, line in ipairs(section) do
      table.insert(lines, line)
      words[#lines] = example and example.word
    end
  end
  add(evidence.satisfying, "Satisfied by ", "LtlGood", "no word: it is unsatisfiable")
  add(evidence.violating, "Violated by ", "LtlBad", "no word: it is valid")
  return lines, words
end

---@param target ltl.Target
---@param _ nil
---@param modifiers table
function M.run(target, _, modifiers)
  server.describe(target, false, function(description)
    server.execute(target, "ltl.examples", {}, function(evidence)
      local lines, words = render(description, evidence)
      view.show({
        name = "examples",
        target = target,
        lines = lines,
        hint = "Enter runs the word on the DRW",
        on_enter = function(line)
          if not words[line] then
            return require("ltl.say").info("move to the word that you want run")
          end
          require("ltl.commands.word").run(target, words[line], modifiers)
        end,
      }, modifiers)
    end)
  end)
end

return M
