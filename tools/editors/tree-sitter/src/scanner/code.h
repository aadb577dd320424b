// CSS, scripts and raw text: a token reaches to the next hole, or to what ends the frame.
#pragma once

#include "elements.h"
#include "strings.h"

// Reads code while it watches for the end tag or the raw quote, which ends even a string.
typedef struct {
    Scan *scan;
    // An end tag's start, or the start of a raw quote.
    const char *ending;
    // How much of the ending has just been read.
    unsigned matched;
    // How many characters were read, and how many of those the token has.
    unsigned read, marked;
    bool is_done;
    // After `<!--` and `<script`, a script's end tag closes that inner one instead.
    bool in_comment, in_inner_script;
    // The last characters, in lower case, the latest in the lowest byte.
    uint64_t recent;
} Reader;

static bool just_read(const Reader *reader, const char *text) {
    uint64_t recent = reader->recent;
    for (size_t at = strlen(text); at-- > 0; recent >>= 8) {
        if ((char)(recent & 0xff) != text[at]) return false;
    }
    return true;
}

static void end_token_here(Reader *reader) {
    mark(reader->scan);
    reader->marked = reader->read;
}

static bool is_at_name_end(Scan *scan) { return is_space(peek(scan)) || is_any(peek(scan), ">/"); }

static void watch_end_tag(Reader *reader, int32_t c) {
    Scan *scan = reader->scan;
    reader->matched = c == reader->ending[reader->matched] ? reader->matched + 1 : c == '<';
    if (just_read(reader, "-->")) reader->in_comment = reader->in_inner_script = false;
    if (just_read(reader, "<!--") && top(scan)->content != STYLE_SHEET) reader->in_comment = true;
    if (just_read(reader, "<script") && is_at_name_end(scan)) reader->in_inner_script = reader->in_comment;
    if (reader->ending[reader->matched]) return;
    reader->matched = 0;
    if (!is_at_name_end(scan)) return;
    reader->is_done = !reader->in_inner_script;
    reader->in_inner_script = false;
}

static void watch_raw_quote(Reader *reader, int32_t c) {
    reader->matched = c == '"' ? 1 : c == '#' && reader->matched > 0 ? reader->matched + 1 : 0;
    reader->is_done = reader->matched > top(reader->scan)->hashes;
}

// The next character, or 0 once the code has ended.
static int32_t current(Reader *reader) { return reader->is_done ? 0 : peek(reader->scan); }

static void step(Reader *reader) {
    Scan *scan = reader->scan;
    if (reader->is_done) return;
    if (at_end(scan) || peek(scan) == reader->ending[0]) end_token_here(reader);
    if ((reader->is_done = at_end(scan))) return;
    int32_t c = lower(peek(scan));
    next(scan);
    reader->read++;
    reader->recent = reader->recent << 8 | (c < 0x80 ? (uint64_t)c : '?');
    if (top(scan)->ending == END_TAG) watch_end_tag(reader, c);
    if (top(scan)->ending == RAW_QUOTE) watch_raw_quote(reader, c);
}

static bool step_if(Reader *reader, int32_t c) {
    if (current(reader) != c) return false;
    step(reader);
    return true;
}

// Reads a `$`, and ends the token before it if it opens a hole.
static void step_dollar(Reader *reader) {
    end_token_here(reader);
    step(reader);
    reader->is_done |= peek(reader->scan) == '{';
}

static void read_string(Reader *reader, int32_t quote) {
    while (!reader->is_done && current(reader) != '\n' && !step_if(reader, quote)) {
        if (step_if(reader, '\\')) step_if(reader, '\r');
        step(reader);
    }
}

// After `/*`.
static void read_block_comment(Reader *reader) {
    while (!reader->is_done) {
        if (!step_if(reader, '*')) step(reader);
        else if (step_if(reader, '/')) return;
    }
}

// After `url(`.
static void read_url(Reader *reader) {
    while (is_space(current(reader))) step(reader);
    if (is_any(current(reader), "\"'")) return;
    while (!reader->is_done && current(reader) != ')') {
        if (current(reader) == '$') step_dollar(reader);
        else step(reader);
    }
}

static void read_css(Reader *reader) {
    Frame *frame = top(reader->scan);
    while (!reader->is_done) {
        int32_t c = current(reader);
        if (c == '$') {
            step_dollar(reader);
            continue;
        }
        if (frame->ending == BRACKET) {
            if (c == frame->closer && frame->open_brackets == 0) {
                end_token_here(reader);
                return;
            }
            frame->open_brackets += (closer_of(c) == frame->closer) - (c == frame->closer);
        }
        step(reader);
        if (c == '\\') step(reader);
        else if (c == '"' || c == '\'') read_string(reader, c);
        else if (c == '/' && step_if(reader, '*')) read_block_comment(reader);
        else if (just_read(reader, "url(")) read_url(reader);
    }
}

static void read_regex(Reader *reader) {
    bool in_class = false;
    while (!reader->is_done && current(reader) != '\n') {
        int32_t c = current(reader);
        step(reader);
        if (c == '\\') step(reader);
        else if (c == '[' || c == ']') in_class = c == '[';
        else if (c == '/' && !in_class) return;
    }
}

enum { DEEPEST_TEMPLATE_LITERAL = 32 };

static void read_script(Reader *reader, bool allows_regex, unsigned templates);

static void read_template_literal(Reader *reader, unsigned templates) {
    while (!reader->is_done && !step_if(reader, '`')) {
        if (!step_if(reader, '$')) {
            step_if(reader, '\\');
            step(reader);
        } else if (step_if(reader, '{') && templates < DEEPEST_TEMPLATE_LITERAL) {
            read_script(reader, true, templates + 1);
        }
    }
}

// Inside `templates` template literals, it reads up to the `}` of the substitution.
static void read_script(Reader *reader, bool allows_regex, unsigned templates) {
    Word word = {0};
    // A bit for each open parenthesis: whether a statement follows it, as in `if (a) /b/.test(c)`.
    uint64_t heads = 0;
    for (unsigned braces = 0; !reader->is_done;) {
        int32_t c = current(reader);
        bool continues_word = is_word_char((int32_t)(reader->recent & 0xff));
        if (c == '$' && templates == 0) step_dollar(reader);
        else step(reader);
        if (is_space(c)) continue;
        if (is_word_char(c) || c == '$') {
            if (!continues_word) word.length = 0;
            append(&word, c);
            allows_regex = is_one_of(&word, "return typeof case in of else void delete throw yield await do");
            continue;
        }
        if (c == '/' && step_if(reader, '/')) {
            while (!reader->is_done && current(reader) != '\n') step(reader);
        } else if (c == '/' && step_if(reader, '*')) {
            read_block_comment(reader);
        } else if (c == '/' && allows_regex) {
            read_regex(reader);
            allows_regex = false;
        } else if (c == ')') {
            allows_regex = heads & 1;
            heads >>= 1;
        } else if (!((c == '+' || c == '-') && step_if(reader, c))) {
            if (c == '}' && braces == 0 && templates > 0) return;
            if (c == '(') heads = heads << 1 | is_one_of(&word, "if while for");
            if (c == '"' || c == '\'') read_string(reader, c);
            if (c == '`') read_template_literal(reader, templates);
            braces += (c == '{') - (c == '}');
            allows_regex = !is_any(c, "\"'`]");
        }
        word.length = 0;
    }
}

static void read_text(Reader *reader, bool has_holes) {
    while (!reader->is_done) {
        if (has_holes && current(reader) == '$') step_dollar(reader);
        else step(reader);
    }
}

static const char *ending_of(const Frame *frame) {
    static const char *const END_TAGS[] = {"</style", "</script", "</iframe", "</xmp", "</noembed", "</noframes"};
    if (frame->ending != END_TAG) return frame->ending == RAW_QUOTE ? "\"" : "";
    for (unsigned at = 0; at < sizeof END_TAGS / sizeof *END_TAGS; at++) {
        uint16_t hash = 0;
        for (const char *c = END_TAGS[at] + 2; *c; c++) hash = hash_on(hash, *c);
        if (hash == frame->name_hash) return END_TAGS[at];
    }
    return "</";
}

// What ends a frame whose content has been read.
static bool scan_closer(Scan *scan) {
    Frame frame = *top(scan);
    skip_space(scan);
    mark(scan);
    pop(scan);
    if (frame.ending == BRACKET) return eat(scan, frame.closer) && give_up_to_here(scan, LITERAL_CLOSE);
    return give(scan, eat_text(scan, "</") ? END_TAG_AHEAD : MISSING_END);
}

// After the `r`: whether a raw string is here, and only white space between it and `closer`.
static bool opens_raw_content(Scan *scan, int32_t closer) {
    int hashes = eat_raw_opener(scan);
    if (hashes < 0) return false;
    mark(scan);
    if (!eat_raw_string(scan, hashes)) return false;
    eat_space(scan);
    Frame outer = *top(scan);
    if (peek(scan) != closer) return false;
    push(scan, (Frame){.content = outer.content, .ending = RAW_QUOTE, .hashes = (uint16_t)hashes});
    return true;
}

static bool scan_code(Scan *scan) {
    Frame *frame = top(scan);
    Reader reader = {.scan = scan, .ending = ending_of(frame)};
    if (scan->valid[RAW_OPEN] && frame->content != RAW_TEXT) {
        skip_space(scan);
        if (frame->content == DATA && step_if(&reader, '@') && is_any(peek(scan), "\"r")) return scan_after_at(scan);
        if (step_if(&reader, 'r') && is_any(peek(scan), "\"#")) {
            mark(scan);
            return give(scan, opens_raw_content(scan, '<') ? RAW_OPEN : CODE);
        }
    }
    if (frame->content == STYLE_SHEET) read_css(&reader);
    else if (frame->content == SCRIPT || frame->content == JSON) read_script(&reader, !(frame->flags & AFTER_HOLE), 0);
    else read_text(&reader, frame->content == TEMPLATE_TEXT);
    if (reader.marked > 0) {
        frame->flags |= AFTER_HOLE;
        return give(scan, CODE);
    }

    // There is no code before what was found.
    Frame ended = *frame;
    if (just_read(&reader, "$")) return false;
    pop(scan);
    if (ended.ending == BRACKET) return eat(scan, ended.closer) && give_up_to_here(scan, LITERAL_CLOSE);
    if (ended.ending == RAW_QUOTE) return reader.read > 0 && give_up_to_here(scan, RAW_CLOSE);
    return give(scan, reader.read > 0 ? END_TAG_AHEAD : MISSING_END);
}
