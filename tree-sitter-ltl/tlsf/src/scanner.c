// Comments, since those between `/*` and `*/` nest.

#include "tree_sitter/parser.h"

static bool take(TSLexer *lexer, int32_t c) {
  bool is_next = lexer->lookahead == c;
  if (is_next) lexer->advance(lexer, false);
  return is_next;
}

static bool is_space(int32_t c) {
  return c == ' ' || (c >= '\t' && c <= '\r') || c == 0xa0 || c == 0xfeff;
}

// An unclosed comment runs to the end of the text.
bool tree_sitter_tlsf_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  (void)payload, (void)valid;
  while (is_space(lexer->lookahead)) lexer->advance(lexer, true);
  lexer->result_symbol = 0;
  if (!take(lexer, '/')) return false;
  if (take(lexer, '/')) {
    while (!lexer->eof(lexer) && lexer->lookahead != '\n' && lexer->lookahead != '\r') {
      lexer->advance(lexer, false);
    }
    return true;
  }
  if (!take(lexer, '*')) return false;
  for (unsigned depth = 1; depth > 0 && !lexer->eof(lexer);) {
    if (take(lexer, '*')) {
      depth -= take(lexer, '/');
    } else if (take(lexer, '/')) {
      depth += take(lexer, '*');
    } else {
      lexer->advance(lexer, false);
    }
  }
  return true;
}

void *tree_sitter_tlsf_external_scanner_create(void) { return NULL; }

void tree_sitter_tlsf_external_scanner_destroy(void *payload) { (void)payload; }

unsigned tree_sitter_tlsf_external_scanner_serialize(void *payload, char *buffer) {
  (void)payload, (void)buffer;
  return 0;
}

void tree_sitter_tlsf_external_scanner_deserialize(void *payload, const char *buffer,
                                                   unsigned length) {
  (void)payload, (void)buffer, (void)length;
}
