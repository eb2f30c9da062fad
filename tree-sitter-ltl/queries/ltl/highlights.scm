(comment) @comment

["let" "assume" "expect" "is" "accepts" "rejects"] @keyword

(definition name: (name) @function)
(requirement name: (name) @label)
(assumption name: (name) @label)
(expectation name: (name) @label)
(expectation "is" (expected) @type)
(expectation ["accepts" "rejects"] (expected) @string)

(identifier) @variable
(quoted_atom) @string
[(true) (false)] @boolean

[(not) (and) (or) (xor) (implies) (iff) (is_true) (is_false)] @operator

[
  (next)
  (eventually)
  (always)
  (until)
  (weak_until)
  (release)
  (strong_release)
  (yesterday)
  (weak_yesterday)
  (once)
  (historically)
  (since)
  (trigger)
] @keyword.operator

["(" ")"] @punctuation.bracket
[":" "=" ";"] @punctuation.delimiter
