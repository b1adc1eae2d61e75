/* Prints the tokens that llex.c finds, in the format that scripts/check-languages describes.
 * llex.c keeps no token's start, so the end is printed twice. A class includes the token's value. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lauxlib.h"
#include "ldo.h"
#include "llex.h"
#include "lstring.h"
#include "ltable.h"

typedef struct {
  const char *text;
  size_t size, unread;
  Mbuffer buffer;
} Source;

static const char *read_all(lua_State *L, void *data, size_t *size) {
  Source *source = data;
  (void)L;
  *size = source->unread;
  source->unread = 0;
  return source->text + source->size - *size;
}

static void print_class(const Token *token) {
  unsigned long long bits;
  switch (token->token) {
    case TK_NAME: printf("name"); break;
    case TK_INT: printf("integer %lld", token->seminfo.i); break;
    case TK_FLT:
      memcpy(&bits, &token->seminfo.r, sizeof bits);
      printf("float %llx", bits);
      break;
    case TK_STRING:
      printf("string ");
      for (size_t i = 0; i < tsslen(token->seminfo.ts); i++)
        printf("%02x", (unsigned char)getstr(token->seminfo.ts)[i]);
      break;
    default: printf(token->token >= TK_AND && token->token <= TK_WHILE ? "keyword" : "operator");
  }
}

/* Raises a Lua error if the source has a lexical error. */
static void print_tokens(lua_State *L, void *data) {
  Source *source = data;
  LexState lexer;
  ZIO input;
  luaZ_init(L, &input, read_all, source);
  lexer.buff = &source->buffer;
  lexer.h = luaH_new(L);
  luaX_setinput(L, &lexer, &input, luaS_new(L, "=source"), zgetc(&input));
  for (luaX_next(&lexer); lexer.t.token != TK_EOS; luaX_next(&lexer)) {
    size_t end = lexer.current == EOZ ? source->size : (size_t)(input.p - source->text) - 1;
    printf("%zu %zu ", end, end);
    print_class(&lexer.t);
    putchar('\n');
  }
}

static char *read_file(const char *path, size_t *size) {
  FILE *file = fopen(path, "rb");
  char *text = NULL;
  if (file && fseek(file, 0, SEEK_END) == 0) {
    *size = ftell(file);
    text = calloc(*size + 1, 1);
    rewind(file);
  }
  if (!text || fread(text, 1, *size, file) != *size) {
    perror(path);
    exit(2);
  }
  fclose(file);
  return text;
}

int main(void) {
  char path[4096];
  while (fgets(path, sizeof path, stdin)) {
    Source source = {0};
    path[strcspn(path, "\n")] = '\0';
    char *text = read_file(path, &source.size);
    /* As luaL_loadfile does, skip a byte order mark and a first line that starts with `#`. */
    size_t start = strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    if (text[start] == '#') start += strcspn(text + start, "\n");
    source.text = text;
    source.unread = source.size - start;

    /* The lexer's table is not anchored, so the collector must not run. */
    lua_State *L = luaL_newstate();
    lua_gc(L, LUA_GCSTOP);
    puts(luaD_rawrunprotected(L, print_tokens, &source) == LUA_OK ? "accepted" : "refused");
    luaZ_freebuffer(L, &source.buffer);
    lua_close(L);
    free(text);
  }
  return 0;
}
