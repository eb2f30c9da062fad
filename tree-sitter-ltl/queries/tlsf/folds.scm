[
  (info)
  (global)
  (parameters)
  (definitions)
  (main)
  (signals)
  (section)
  (definition)
  (enumeration)
  (entry)
  (parenthesized)
  (comment)
] @fold
