// What the scanner keeps between tokens, and how it reads.
#pragma once

#include <stddef.h>
#include <string.h>

// The build puts tree-sitter-rust's scanner here. An editor may load that parser too, so its
// functions get other names.
#define tree_sitter_rust_external_scanner_create frs_rust_create
#define tree_sitter_rust_external_scanner_destroy frs_rust_destroy
#define tree_sitter_rust_external_scanner_serialize frs_rust_serialize
#define tree_sitter_rust_external_scanner_deserialize frs_rust_deserialize
#define tree_sitter_rust_external_scanner_scan frs_rust_scan
#include "../rust_scanner.c"

// In the order of `externals` in grammar.js.
typedef enum {
    TAG_OPEN = ERROR_SENTINEL + 1,
    END_TAG_AHEAD,
    STRAY_END_TAG_AHEAD,
    TAG_NAME,
    COMPONENT_NAME,
    NO_NAME,
    TAG_CLOSE,
    VOID_CLOSE,
    SELF_CLOSE,
    MISSING_END,
    MISSING_BRACE,
    MISSING_BODY,
    MISSING_FIELD,
    ATTRIBUTE_NAME,
    DOUBLE_QUOTED,
    SINGLE_QUOTED,
    UNQUOTED,
    TEXT,
    ENTITY,
    DOCTYPE,
    PROCESSING_INSTRUCTION,
    INSTRUCTION_PART,
    CDATA,
    CDATA_OPEN,
    CDATA_TEXT,
    COMMENT,
    COMMENT_OPEN,
    BARE_ELSE,
    STYLE_AHEAD,
    SCRIPT_AHEAD,
    JSON_AHEAD,
    RAW_TEXT_AHEAD,
    CODE,
    RAW_OPEN,
    RAW_CLOSE,
    STYLE_OPEN,
    FIND_OPEN,
    QUERY_OPEN,
    LITERAL_CLOSE,
    RAW_TEMPLATE_OPEN,
    BACKTICK_TEXT,
    QUOTED_TEXT,
    ESCAPED_HOLE_OPEN,
    ESCAPED_CODE,
    MARKUP_MACRO_AHEAD,
    STYLE_MACRO_AHEAD,
    SELECTOR_MACRO_AHEAD,
    URL_MACRO_AHEAD,
    EXPRESSION_MACRO_AHEAD,
    MATCHES_MACRO_AHEAD,
    AT_BODY_START,
    AFTER_COMPONENT_NAME,
} Token;

// How a frame's content is read.
typedef enum {
    MARKUP,
    NOTHING,
    TEXT_ONLY,
    STYLE_SHEET,
    SCRIPT,
    JSON,
    // A script in some other language.
    DATA,
    RAW_TEXT,
    TEMPLATE_TEXT,
} Content;

// What ends a frame.
typedef enum { END_TAG, BRACKET, RAW_QUOTE } Ending;

enum {
    PREFORMATTED = 1,
    FOREIGN = 2,
    XML = 4,
    INHERITED = PREFORMATTED | FOREIGN | XML,
    // In a script's start tag: the last attribute's name was `type`.
    IN_TYPE = 8,
    // In a script: a hole came last, so a slash divides.
    AFTER_HOLE = 16,
};

// An element, a macro's body or a literal that is open.
typedef struct {
    uint8_t content : 4;
    uint8_t ending : 4;
    uint8_t flags;
    union {
        uint16_t name_hash;
        uint16_t hashes;
        struct {
            uint8_t closer;
            uint8_t open_brackets;
        };
    };
} Frame;

enum { MOST_FRAMES = TREE_SITTER_SERIALIZATION_BUFFER_SIZE / sizeof(Frame) - 1 };

typedef struct {
    Scanner rust;
    uint8_t depth;
    bool follows_xml_declaration;
    Frame frames[MOST_FRAMES];
} State;

typedef struct {
    State *state;
    TSLexer *lexer;
    const bool *valid;
    // Stands for the innermost frame when none is open.
    Frame outside;
} Scan;

static Frame *top(Scan *scan) {
    State *state = scan->state;
    return state->depth > 0 ? &state->frames[state->depth - 1] : &scan->outside;
}

// When there is no room, the outermost frame is forgotten.
static void push(Scan *scan, Frame frame) {
    State *state = scan->state;
    if (state->depth == MOST_FRAMES) {
        memmove(state->frames, state->frames + 1, --state->depth * sizeof(Frame));
    }
    state->frames[state->depth++] = frame;
}

static void pop(Scan *scan) {
    if (scan->state->depth > 0) scan->state->depth--;
}

static int32_t peek(Scan *scan) { return scan->lexer->lookahead; }
static bool at_end(Scan *scan) { return scan->lexer->eof(scan->lexer); }
static void next(Scan *scan) { advance(scan->lexer); }

// The token ends here, whatever more is read.
static void mark(Scan *scan) { scan->lexer->mark_end(scan->lexer); }

static bool eat(Scan *scan, int32_t c) {
    if (peek(scan) != c) return false;
    next(scan);
    return true;
}

static bool give(Scan *scan, Token token) {
    scan->lexer->result_symbol = token;
    return scan->valid[token];
}

static bool give_up_to_here(Scan *scan, Token token) {
    mark(scan);
    return give(scan, token);
}

static bool is_any(int32_t c, const char *set) {
    while (*set && *set != c) set++;
    return *set;
}

static bool is_space(int32_t c) { return is_any(c, " \t\n\f\r"); }
static bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }
static int32_t lower(int32_t c) { return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c; }
static bool is_letter(int32_t c) { return lower(c) >= 'a' && lower(c) <= 'z'; }

// Beyond ASCII this goes by blocks, since `iswalnum` would depend on the editor's locale.
static bool is_alphanumeric(int32_t c) {
    bool is_symbol = (c >= 0x2000 && c < 0x3040) || (c >= 0xfe00 && c < 0xff10) || c >= 0x1f000;
    return is_letter(c) || is_digit(c) || (c >= 0xc0 && c != 0xd7 && c != 0xf7 && !is_symbol);
}

// Of Latin, Greek and Cyrillic letters.
static bool is_capital(int32_t c) {
    return lower(c) != c || (c >= 0xc0 && c <= 0xde && c != 0xd7) || (c >= 0x100 && c < 0x180) ||
           (c >= 0x391 && c <= 0x3a9) || (c >= 0x400 && c <= 0x42f);
}

static bool is_word_char(int32_t c) { return c == '_' || is_alphanumeric(c); }

// Leaves white space out of the token. Returns whether there was a line break in it.
static bool skip_space(Scan *scan) {
    bool has_line_break = false;
    for (; is_space(peek(scan)); skip(scan->lexer)) has_line_break |= peek(scan) == '\n';
    return has_line_break;
}

static void eat_space(Scan *scan) {
    while (is_space(peek(scan))) next(scan);
}

// Reads as much of `text`, which is in lower case, as is there in any case.
static bool eat_text(Scan *scan, const char *text) {
    for (; *text && lower(peek(scan)) == *text; text++) next(scan);
    return !*text;
}

// The start of a word or a name: enough to tell those that matter.
typedef struct {
    char text[32];
    unsigned length;
} Word;

static void append(Word *word, int32_t c) {
    if (word->length < sizeof word->text - 1) word->text[word->length++] = c < 0x80 ? (char)c : '?';
}

static Word eat_word(Scan *scan) {
    Word word = {0};
    for (; is_word_char(peek(scan)); next(scan)) append(&word, peek(scan));
    return word;
}

// Whether `word` is among `words`, which single spaces separate.
static bool is_one_of(const Word *word, const char *words) {
    while (*words) {
        unsigned length = 0;
        while (words[length] && words[length] != ' ') length++;
        if (length == word->length && memcmp(words, word->text, length) == 0) return true;
        words += length + (words[length] == ' ');
    }
    return false;
}

static int32_t closer_of(int32_t c) { return c == '(' ? ')' : c == '[' ? ']' : c == '{' ? '}' : 0; }

// Reads `#…"` after the `r` of a raw string. Returns how many hashes it has, or -1.
static int eat_raw_opener(Scan *scan) {
    int hashes = 0;
    while (eat(scan, '#')) hashes++;
    return eat(scan, '"') ? hashes : -1;
}

// Reads the rest of a raw string. Returns whether it is closed.
static bool eat_raw_string(Scan *scan, int hashes) {
    while (!at_end(scan)) {
        if (!eat(scan, '"')) {
            next(scan);
            continue;
        }
        int found = 0;
        while (found < hashes && eat(scan, '#')) found++;
        if (found == hashes) return true;
    }
    return false;
}

static bool scan_raw_string_start_after_r(Scan *scan) {
    int hashes = eat_raw_opener(scan);
    scan->state->rust.opening_hash_count = (uint8_t)hashes;
    return hashes >= 0 && give_up_to_here(scan, (Token)RAW_STRING_LITERAL_START);
}

static bool scan_rust(Scan *scan) { return frs_rust_scan(&scan->state->rust, scan->lexer, scan->valid); }
