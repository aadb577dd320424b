// What `@` and a backtick open.
#pragma once

#include "state.h"

// After the `@` of `@{`, `@(`, `@[` or `@r#"`.
static bool scan_after_at(Scan *scan) {
    int32_t closer = closer_of(peek(scan));
    if (closer) {
        next(scan);
        push(scan, (Frame){.content = STYLE_SHEET, .ending = BRACKET, .closer = (uint8_t)closer});
        return give_up_to_here(scan, closer == '}' ? STYLE_OPEN : closer == ')' ? FIND_OPEN : QUERY_OPEN);
    }
    int hashes = eat(scan, 'r') ? eat_raw_opener(scan) : -1;
    if (hashes < 0) return false;
    push(scan, (Frame){.content = TEMPLATE_TEXT, .ending = RAW_QUOTE, .hashes = (uint16_t)hashes});
    return give_up_to_here(scan, RAW_TEMPLATE_OPEN);
}

// Reads the code of a hole in `@"…"` up to its `}`. Returns whether it writes quotes as `\"`.
static bool eat_escaped_code(Scan *scan) {
    bool has_quotes = false, in_string = false, is_escaped = false;
    for (unsigned depth = 0; !at_end(scan) && peek(scan) != '"'; next(scan)) {
        bool has_backslash = eat(scan, '\\');
        int32_t c = peek(scan);
        if (is_escaped) {
            is_escaped = false;
        } else if (has_backslash && c == '\\') {
            is_escaped = true;
        } else if (c == '"') {
            has_quotes = true;
            in_string = !in_string;
        } else if (!in_string) {
            if (c == '`') return false;
            if (c == '}' && depth == 0) return has_quotes;
            depth += (c == '{') - (c == '}');
        }
    }
    return false;
}

// That code, less any format specifier.
static bool scan_escaped_code(Scan *scan) {
    bool in_string = false;
    for (unsigned depth = 0; !at_end(scan); next(scan)) {
        mark(scan);
        if (eat(scan, '\\')) {
            // The code's own `\"` is written `\\\"`.
            if (eat(scan, '\\')) eat(scan, '\\');
            else in_string ^= peek(scan) == '"';
        } else if (!in_string) {
            if (depth == 0 && (peek(scan) == '}' || (eat(scan, ':') && peek(scan) != ':'))) break;
            depth += is_any(peek(scan), "([{") - is_any(peek(scan), ")]}");
        }
    }
    return give(scan, ESCAPED_CODE);
}

static bool scan_template_text(Scan *scan, int32_t quote, Token token) {
    bool is_empty = true;
    for (mark(scan); !at_end(scan) && peek(scan) != quote && peek(scan) != '\\'; mark(scan)) {
        bool is_dollar = peek(scan) == '$';
        next(scan);
        if (is_dollar && eat(scan, '{')) {
            if (!is_empty) break;
            mark(scan);
            return scan->valid[ESCAPED_HOLE_OPEN] && eat_escaped_code(scan) && give(scan, ESCAPED_HOLE_OPEN);
        }
        is_empty = false;
    }
    return !is_empty && give(scan, token);
}
