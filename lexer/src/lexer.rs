//! The lexer's state: its place in the source, and the stack of modes.

use std::ops::Range;

use crate::css::Css;
use crate::html::HtmlTag;
use crate::javascript::JavaScript;
use crate::javascript::context::Bracket;
use crate::markup::{Arms, Quote, Tag};
use crate::raw_text::EndTagCache;
use crate::rust::ending::Ending;
use crate::rust::state::Rust;
use crate::{Scope, Token, TokenKind};

/// Past this, the lexer forgets the outer half of what is open, so that its memory has a bound.
/// Tokens still tile the source; only the kinds of the last closing ones may be wrong.
const MOST_FRAMES: usize = 1 << 20;

/// What the source is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// A `.frs` file.
    Fusion,
    /// A `.rs` file.
    Rust,
    /// An HTML document.
    Html,
    /// A style sheet.
    Css,
    /// A script.
    JavaScript,
    /// The body of `html!`.
    MarkupBody,
    /// The body of `css!` or `selector!`: CSS with holes.
    CssBody,
}

/// What the tokens are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// For display: every transition is followed, into attributes and macro bodies too.
    Display,
    /// For display, with no transitions but those of a template's own syntax.
    Strict,
    /// For the parser: a run of Rust is one token, and empty tokens mark structure.
    Compile,
}

#[derive(Clone, Copy)]
pub(crate) enum Mode {
    Rust(Rust),
    /// Markup up to the frame's limit: the body of a macro.
    MacroBody,
    /// One element, after any doctype and comments.
    Root {
        has_element: bool,
    },
    Tag(Tag),
    /// The content of the element whose name is at this place.
    Element {
        name: (usize, usize),
    },
    ControlBody {
        /// Whether it is the body of an `if`, which an `else` may follow.
        is_conditional: bool,
    },
    Arms(Arms),
    /// The content of a CDATA section in XML.
    Cdata,
    /// XML's `<?…?>`, with holes.
    Declaration,
    TemplateString(Quote),
    Css(Css),
    JavaScript(JavaScript),
    JavaScriptTemplate {
        end: usize,
    },
    Html,
    /// The content of an SVG or MathML element, or of one that leads back to HTML.
    HtmlElement {
        name: (usize, usize),
    },
    HtmlTag(HtmlTag),
    /// One token up to the frame's limit, such as the quote after an embedded language.
    Token(TokenKind),
}

#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub mode: Mode,
    pub start: usize,
    /// No token of this frame, or of one above it, reaches past this offset.
    pub limit: usize,
    pub scope: Scope,
    /// How many elements, holes and control-flow constructs are open.
    pub depth: usize,
    /// Whether this is a start tag, or control flow among its attributes.
    pub in_tag: bool,
}

/// An iterator over the tokens of a source text.
pub struct Lexer<'s> {
    pub(crate) source: &'s str,
    pub(crate) purpose: Purpose,
    pub(crate) at: usize,
    pub(crate) frame: Frame,
    pub(crate) outer_frames: Vec<Frame>,
    pub(crate) open_javascript_brackets: Vec<Bracket>,
    pub(crate) end_tags: EndTagCache,
    /// How many more bytes may be read ahead to guess at a mistake, so that time stays linear.
    pub(crate) lookahead_budget: usize,
    /// The same for reading ahead in good code, which only absurd input uses up.
    pub(crate) reread_budget: usize,
    /// The same for telling markup where none is expected, so that it cannot use up what valid code needs.
    pub(crate) mistake_budget: usize,
    /// Where the body of each of Fusion's macros starts. `None` takes any `html!` for Fusion's.
    pub(crate) followed_macros: Option<Vec<usize>>,
    /// The tokens of the latest step, and how many of them were given out.
    pub(crate) ready: Vec<Token>,
    pub(crate) given: usize,
    pub(crate) is_done: bool,
}

impl<'s> Lexer<'s> {
    /// Starts on the whole of `source`.
    #[must_use]
    pub fn new(source: &'s str, entry: Entry, purpose: Purpose) -> Self {
        Self::within(source, 0..source.len(), entry, purpose)
    }

    /// Starts on a part of `source`. Offsets still count from the start of `source`.
    #[must_use]
    pub fn within(source: &'s str, part: Range<usize>, entry: Entry, purpose: Purpose) -> Self {
        let mode = match entry {
            Entry::Fusion => Mode::Rust(Rust::file(true)),
            Entry::Rust => Mode::Rust(Rust::file(false)),
            Entry::Html => Mode::Html,
            Entry::Css => Mode::Css(Css::up_to(part.end, false)),
            Entry::JavaScript => Mode::JavaScript(JavaScript::up_to(part.end, false, 0)),
            Entry::MarkupBody => Mode::MacroBody,
            Entry::CssBody => Mode::Css(Css::up_to(part.end, true)),
        };
        let scope = if entry == Entry::Html {
            Scope::ROOT.inside("html")
        } else {
            Scope::ROOT
        };
        Self {
            source,
            purpose,
            at: part.start,
            frame: Frame {
                mode,
                start: part.start,
                limit: part.end,
                scope,
                depth: 0,
                in_tag: false,
            },
            outer_frames: Vec::new(),
            open_javascript_brackets: Vec::new(),
            end_tags: EndTagCache::default(),
            lookahead_budget: (1 << 20) + 8 * part.len(),
            reread_budget: (1 << 20) + 4 * part.len(),
            mistake_budget: (1 << 20) + 4 * part.len(),
            followed_macros: None,
            ready: Vec::new(),
            given: 0,
            is_done: false,
        }
    }

    /// How many elements, holes and control-flow constructs are open at about the last token.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.frame.depth
    }

    /// The source up to the current frame's limit.
    pub(crate) fn text(&self) -> &'s [u8] {
        &self.source.as_bytes()[..self.frame.limit]
    }

    /// What is left of [`Self::text`].
    pub(crate) fn rest(&self) -> &'s [u8] {
        &self.source.as_bytes()[self.at..self.frame.limit]
    }

    /// Makes a token of the text up to `end`, if there is any.
    #[inline]
    pub(crate) fn emit(&mut self, kind: TokenKind, end: usize) {
        if end > self.at {
            self.ready.push(Token {
                kind,
                start: self.at,
                end,
            });
            self.at = end;
        }
    }

    /// Makes a token of CSS or JavaScript, which is only text to the parser.
    pub(crate) fn emit_embedded(&mut self, kind: TokenKind, end: usize) {
        self.emit(
            if self.purpose == Purpose::Compile {
                TokenKind::HtmlRawText
            } else {
                kind
            },
            end,
        );
    }

    /// The kind of what stands around text with holes: `kind`, but to the parser all are alike.
    pub(crate) fn delimiter_kind(&self, kind: TokenKind) -> TokenKind {
        if self.purpose == Purpose::Compile {
            TokenKind::Delimiter
        } else {
            kind
        }
    }

    pub(crate) fn emit_delimiter(&mut self, kind: TokenKind, end: usize) {
        self.emit(self.delimiter_kind(kind), end);
    }

    pub(crate) fn emit_len(&mut self, kind: TokenKind, len: usize) {
        self.emit(kind, self.at + len);
    }

    /// Gives the parser an empty token.
    #[inline]
    pub(crate) fn mark(&mut self, kind: TokenKind) {
        if self.purpose == Purpose::Compile {
            self.ready.push(Token {
                kind,
                start: self.at,
                end: self.at,
            });
        }
    }

    #[inline]
    pub(crate) fn enter(&mut self, mode: Mode) {
        self.enter_up_to(mode, self.frame.limit);
    }

    #[inline]
    pub(crate) fn enter_up_to(&mut self, mode: Mode, limit: usize) {
        if self.outer_frames.len() == MOST_FRAMES {
            self.forget_outer_frames();
        }
        self.outer_frames.push(self.frame);
        let is_level = match mode {
            Mode::Element { .. } | Mode::Arms(_) => true,
            Mode::ControlBody { .. } => !matches!(self.frame.mode, Mode::Arms(_)),
            Mode::Rust(state) => state.is_hole() || state.ending == Ending::BareValue,
            _ => false,
        };
        let depth = self.frame.depth + usize::from(is_level);
        self.frame = Frame {
            mode,
            start: self.at,
            limit,
            scope: self.frame.scope,
            depth,
            in_tag: match mode {
                Mode::Tag(_) => true,
                Mode::ControlBody { .. } | Mode::Arms(_) => self.frame.in_tag,
                _ => false,
            },
        };
    }

    #[cold]
    fn forget_outer_frames(&mut self) {
        self.outer_frames.drain(1..MOST_FRAMES / 2);
    }

    /// Enters `mode` for the text between two quotes, which become tokens of the kind `quote`.
    pub(crate) fn enter_quoted(
        &mut self,
        mode: Mode,
        quote: TokenKind,
        content: Range<usize>,
        end: usize,
    ) {
        self.emit(quote, content.start);
        self.enter_up_to(Mode::Token(quote), end);
        self.enter_up_to(mode, content.end);
    }

    pub(crate) fn leave(&mut self) {
        match self.outer_frames.pop() {
            Some(frame) => self.frame = frame,
            None => return self.is_done = true,
        }
        self.mark_if_outermost();
    }

    /// Tells the parser that an expression has ended, if the Rust of the file goes on here.
    pub(crate) fn mark_if_outermost(&mut self) {
        if self.outer_frames.is_empty() && matches!(self.frame.mode, Mode::Rust(_)) {
            self.mark(TokenKind::OutermostEnd);
        }
    }

    /// Leaves a mode whose closing token is not there.
    pub(crate) fn leave_unclosed(&mut self) {
        self.mark(TokenKind::Missing);
        self.leave();
    }
}
