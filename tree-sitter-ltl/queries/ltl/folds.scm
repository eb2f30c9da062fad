[
  (formula)
  (definition)
  (requirement)
  (assumption)
  (parenthesized)
  (spin_block)
  (comment)
] @fold
