/**
 * @file TLSF 1.1 and 1.2, the format of the reactive synthesis competition.
 * @license MIT OR Apache-2.0
 */

/// <reference types="tree-sitter-cli/dsl" />

// From the loosest to the tightest. A row without a grouping holds prefix operators.
const LEVELS = [
  [prec.left, "~"],
  [prec.left, "T"],
  [prec.right, "S"],
  [prec.left, "R"],
  [prec.right, "U"],
  [prec.right, "W"],
  [prec.right, "->", "<->", "IMPLIES", "EQUIV"],
  [prec.left, "||", "OR"],
  [prec.left, "&&", "AND"],
  [null, "!", "NOT", "X", "F", "G", "Y", "O", "H"],
  [prec.left, "IN", "ELEM", "<-"],
  [prec.left, "==", "!=", "/=", "<", "<=", ">", ">=", "EQ", "NEQ", "LE", "LEQ", "GE", "GEQ"],
  [prec.left, "(+)", "CUP"],
  [prec.left, "(*)", "CAP"],
  [prec.right, "(\\)", "(-)", "SETMINUS"],
  [null],
  [prec.left, "+", "-", "PLUS", "MINUS"],
  [prec.right, "/", "%", "DIV", "MOD"],
  [prec.left, "*", "MUL"],
  [null, "SIZE", "SIZEOF", "MIN", "MAX"],
];

const levelOf = (operator) => 1 + LEVELS.findIndex((row) => row.includes(operator));

const [LOGIC, SETS, NUMBERS] = [levelOf("!"), levelOf("SETMINUS") + 1, levelOf("SIZE")];

const operator = (first, ...others) =>
  field("operator", others.length > 0 ? choice(first, ...others) : first);

const commas = (item) => seq(item, repeat(seq(",", item)));

const block = (keyword, content) => seq(field("keyword", keyword), "{", content, "}");

// A `;` may be left out after the last statement, and may stand alone.
const statements = (statement) => seq(repeat(seq(optional(statement), ";")), optional(statement));

module.exports = grammar({
  name: "tlsf",

  // Block comments nest.
  externals: ($) => [$.comment],

  extras: ($) => [/[\s\u00a0\ufeff]/, $.comment],

  word: ($) => $.identifier,

  inline: ($) => [$._expression],

  rules: {
    source_file: ($) => repeat(choice($.info, $.global, $.main)),

    info: ($) => block("INFO", repeat($.field)),

    field: ($) =>
      choice(
        seq(choice("TITLE", "DESCRIPTION"), ":", $.string),
        seq(choice("SEMANTICS", "TARGET"), ":", commas($.model)),
        seq("TAGS", ":", optional(commas(choice(alias($.identifier, $.tag), $.string)))),
      ),

    model: () => choice("Mealy", "Moore", "Strict", "Finite"),

    global: ($) => block("GLOBAL", repeat(choice($.parameters, $.definitions))),

    parameters: ($) => block("PARAMETERS", statements($.parameter)),

    parameter: ($) => seq(field("name", $.identifier), "=", field("value", $._expression)),

    definitions: ($) => block("DEFINITIONS", statements(choice($.definition, $.enumeration))),

    definition: ($) =>
      seq(
        field("name", $.identifier),
        optional(seq("(", optional(commas(field("argument", $.identifier))), ")")),
        "=",
        repeat1($.case),
      ),

    // Nothing stands between two cases, so each reaches as far as it can.
    case: ($) =>
      prec.right(
        -1,
        seq(optional(seq(field("guard", $._expression), ":")), field("value", $._expression)),
      ),

    enumeration: ($) => seq("enum", field("name", $.identifier), "=", repeat1($.enumerator)),

    enumerator: ($) => seq(field("name", $.identifier), ":", commas($.bits)),

    bits: () => /[01*]+/,

    main: ($) => block("MAIN", repeat(choice($.signals, $.section))),

    signals: ($) => block(choice("INPUTS", "OUTPUTS"), statements($.signal)),

    signal: ($) =>
      choice(
        seq(field("name", $.identifier), optional(seq("[", field("width", $._expression), "]"))),
        seq(field("type", $.identifier), field("name", $.identifier)),
      ),

    section: ($) =>
      block(
        choice(
          ...["INITIALLY", "PRESET", "REQUIRE", "REQUIREMENTS", "ASSERT", "INVARIANTS"],
          ...["ASSUME", "ASSUMPTIONS", "GUARANTEE", "GUARANTEES"],
        ),
        statements($.entry),
      ),

    entry: ($) => $._expression,

    _expression: ($) =>
      choice(
        $.binary,
        $.unary,
        $.bounded,
        $.big,
        $.parenthesized,
        $.call,
        $.bit,
        $.set,
        $.size,
        $.identifier,
        $.number,
        $.true,
        $.false,
        $.otherwise,
        $.wildcard,
      ),

    binary: ($) =>
      choice(
        ...LEVELS.filter(([group]) => group).map(([group, ...spellings]) =>
          group(
            levelOf(spellings[0]),
            seq(
              field("left", $._expression),
              operator(...spellings),
              field("right", $._expression),
            ),
          ),
        ),
      ),

    unary: ($) =>
      choice(
        ...[LOGIC, NUMBERS].map((level) =>
          prec(level, seq(operator(...LEVELS[level - 1].slice(1)), field("operand", $._expression))),
        ),
      ),

    bounded: ($) =>
      prec(
        LOGIC,
        seq(operator("X", "F", "G", "Y", "O", "H"), $.bounds, field("operand", $._expression)),
      ),

    // A `!` at either end makes the steps strong.
    bounds: ($) => {
      const steps = seq($._expression, optional(seq(":", $._expression)));
      const strong = alias(token(prec(1, "[!")), "[");
      return choice(seq(strong, optional(steps), "]"), seq("[", steps, optional("!"), "]"));
    },

    big: ($) => {
      // With its bracket, or `&&[` could not be told from `&&` between two cases.
      const over = (level, ...spellings) =>
        prec(
          level,
          seq(
            operator(...spellings.map((spelling) => alias(`${spelling}[`, $.big_operator))),
            commas(field("binder", $._expression)),
            "]",
            field("operand", $._expression),
          ),
        );
      return choice(
        over(LOGIC, "&&", "||", "AND", "OR", "FORALL", "EXISTS"),
        over(SETS, "(+)", "(*)", "CUP", "CAP"),
        over(NUMBERS, "+", "*", "SUM", "PROD"),
      );
    },

    parenthesized: ($) => seq("(", $._expression, ")"),

    call: ($) =>
      prec(NUMBERS + 1, seq(field("name", $.identifier), "(", optional(commas($._expression)), ")")),

    bit: ($) => seq(field("bus", $.identifier), "[", field("index", $._expression), "]"),

    set: ($) =>
      seq("{", optional(seq(commas($._expression), optional(seq("..", $._expression)))), "}"),

    size: ($) => seq("|", $._expression, "|"),

    identifier: () => /[A-Za-z_@][A-Za-z0-9_@']*/,

    number: () => /[0-9]+/,

    string: () => /"([^"\\]|\\(.|\r|\n))*"/,

    true: () => "true",

    false: () => "false",

    otherwise: () => "otherwise",

    wildcard: () => "_",
  },
});
