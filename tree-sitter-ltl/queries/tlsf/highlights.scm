; Later patterns refine earlier ones.
(identifier) @variable

(comment) @comment
(string) @string
(tag) @label
[(number) (bits)] @number
[(true) (false)] @boolean
(model) @constant.builtin
(wildcard) @variable.builtin
(otherwise) @keyword.conditional

(_ keyword: _ @keyword)
"enum" @keyword.type
["TITLE" "DESCRIPTION" "SEMANTICS" "TARGET" "TAGS"] @property

(parameter name: (identifier) @constant)
(definition name: (identifier) @function)
(definition argument: (identifier) @variable.parameter)
(call name: (identifier) @function.call)
(enumeration name: (identifier) @type)
(enumerator name: (identifier) @constant)
(signal type: (identifier) @type)

(_ operator: _ @operator)
["X" "F" "G" "U" "W" "R" "Y" "O" "H" "S" "T"] @keyword.operator

["(" ")" "[" "]" "{" "}" "|"] @punctuation.bracket
[":" "=" ";" "," ".."] @punctuation.delimiter
