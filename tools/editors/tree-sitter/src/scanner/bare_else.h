// An `else` with no `@` after the body of an `@if`: a branch, unless it is prose.
#pragma once

#include "state.h"

// After a `{`: whether what follows is Rust that cannot be markup, as `rows.map(|row| <tr/>)` is.
static bool holds_only_rust(Scan *scan) {
    eat_space(scan);
    Word first = eat_word(scan);
    bool is_call = first.length > 0 && is_any(peek(scan), "(:.!");
    eat_space(scan);
    if (is_one_of(&first, "const unsafe")) return peek(scan) == '{';
    bool has_sign = false, has_block = false, in_string = false;
    int32_t previous = 0;
    for (unsigned depth = 0; !at_end(scan) && (depth > 0 || in_string || peek(scan) != '}');) {
        Word word = eat_word(scan);
        if (is_one_of(&first, "for")) has_sign |= is_one_of(&word, "in");
        if (is_one_of(&first, "if")) has_sign |= is_one_of(&word, "else");
        int32_t c = word.length > 0 ? 'a' : peek(scan);
        if (word.length == 0) next(scan);
        if (is_one_of(&first, "match")) has_sign |= previous == '=' && c == '>';
        if (is_one_of(&first, "let")) has_sign |= c == ';';
        if (is_call) has_sign |= c == '|' || (previous == ':' && c == '<') || (in_string && is_any(c, "{}<@"));
        in_string ^= c == '"';
        if (!in_string) depth += (c == '{') - (c == '}');
        has_block |= c == '{';
        if (!is_space(c)) previous = c;
    }
    return has_sign && (is_call ? is_any(previous, ")?") : has_block || is_one_of(&first, "let"));
}

// After `if`: reads to the `{` of a body, unless two words in a row or a comma show prose.
static bool eat_condition(Scan *scan) {
    bool follows_word = false, is_one_word = true;
    for (unsigned depth = 0; !at_end(scan);) {
        eat_space(scan);
        Word word = eat_word(scan);
        if (word.length > 0) {
            bool is_keyword = is_one_of(&word, "let mut ref as");
            if (follows_word && !is_keyword) return false;
            follows_word = !is_keyword;
            continue;
        }
        int32_t c = peek(scan);
        next(scan);
        // `else if unsure {link}` is spaced as a hole is.
        if (c == '{' && depth == 0) return !(is_one_word && is_letter(peek(scan)) && !is_capital(peek(scan)));
        if (c == '"') eat_raw_string(scan, 0);
        if (c == ':' && eat(scan, ':')) c = '.';
        if (depth == 0 && is_any(c, ",;:)]}")) return false;
        if (c == '<' && peek(scan) == '/') return false;
        depth += is_any(c, "([{") - is_any(c, ")]}");
        follows_word = is_one_word = false;
    }
    return false;
}

static bool scan_bare_else(Scan *scan) {
    Word word = eat_word(scan);
    mark(scan);
    if (!is_one_of(&word, "else")) return give(scan, TEXT);
    eat_space(scan);
    word = eat_word(scan);
    bool has_body = word.length == 0 ? eat(scan, '{') : is_one_of(&word, "if") && eat_condition(scan);
    return give(scan, has_body && !holds_only_rust(scan) ? BARE_ELSE : TEXT);
}
