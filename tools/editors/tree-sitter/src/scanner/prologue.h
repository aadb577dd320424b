// Comments, doctypes, processing instructions and CDATA.
#pragma once

#include "state.h"

// Reads past the first `>` that at least `count` of `c` come before.
static void eat_past_close(Scan *scan, int32_t c, unsigned count) {
    for (unsigned run = 0; !at_end(scan) && !(run >= count && eat(scan, '>')); next(scan)) {
        run = peek(scan) == c ? run + 1 : 0;
    }
}

// After `<!--`.
static bool scan_comment(Scan *scan) {
    mark(scan);
    // Those two dashes may also be the ones of `-->`.
    unsigned dashes = is_space(peek(scan)) ? 0 : 2;
    eat_space(scan);
    if (is_any(peek(scan), "@r")) dashes = 0;
    bool is_template = eat(scan, '@');
    // A string as the whole content may hold anything, `-->` too.
    int hashes = eat(scan, 'r') ? eat_raw_opener(scan) : -1;
    bool ends_with_quote = hashes >= 0 && eat_raw_string(scan, hashes);
    is_template &= ends_with_quote || eat(scan, '"');
    while (!at_end(scan)) {
        int32_t c = peek(scan);
        next(scan);
        if (dashes >= 2 && (c == '>' || (c == '!' && eat(scan, '>')))) break;
        dashes = c == '-' ? dashes + 1 : 0;
        if (c != '-' && !is_space(c)) ends_with_quote = c == '"';
    }
    return is_template && ends_with_quote ? give(scan, COMMENT_OPEN) : give_up_to_here(scan, COMMENT);
}

// After `<![CDATA[`. Only in XML does it have holes.
static bool scan_cdata(Scan *scan) {
    if (top(scan)->flags & XML) return give_up_to_here(scan, CDATA_OPEN);
    if (!(top(scan)->flags & FOREIGN)) return false;
    eat_past_close(scan, ']', 2);
    return give_up_to_here(scan, CDATA);
}

static bool scan_cdata_text(Scan *scan) {
    if (at_end(scan) || peek(scan) == '{') return false;
    if (eat(scan, ']')) {
        mark(scan);
        return !eat_text(scan, "]>") && give(scan, CDATA_TEXT);
    }
    while (!at_end(scan) && !is_any(peek(scan), "{]")) next(scan);
    return give(scan, CDATA_TEXT);
}

// In `<?xml …?>`: reads to its end, or to a hole that is a whole value.
static bool scan_instruction(Scan *scan) {
    int32_t quote = 0;
    while (!at_end(scan) && !eat(scan, '>')) {
        int32_t c = peek(scan);
        next(scan);
        if (c == '=') eat_space(scan);
        if (c == '=' && !quote && peek(scan) == '{') return give_up_to_here(scan, INSTRUCTION_PART);
        if (c == quote) quote = 0;
        else if (!quote && is_any(c, "\"'")) quote = c;
    }
    return give_up_to_here(scan, PROCESSING_INSTRUCTION);
}

// After `<`.
static bool scan_prologue(Scan *scan) {
    if (eat(scan, '?')) {
        bool is_in_element = scan->valid[TEXT] && top(scan)->ending == END_TAG && top(scan)->name_hash != 0;
        if (is_in_element || !eat_text(scan, "xml")) return false;
        if (scan->valid[TEXT]) top(scan)->flags |= XML;
        else scan->state->follows_xml_declaration = true;
        return scan_instruction(scan);
    }
    if (!eat(scan, '!')) return false;
    if (eat(scan, '-')) return eat(scan, '-') && scan_comment(scan);
    if (eat(scan, '[')) return eat_text(scan, "cdata[") && scan_cdata(scan);
    if (!eat_text(scan, "doctype")) return false;
    eat_past_close(scan, 0, 0);
    return give_up_to_here(scan, DOCTYPE);
}
