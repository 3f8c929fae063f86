//! WGSL: callbacks choose the variant, and keep the state that tells a template's `<` from less-than.

use logos::{Lexer, Logos};

#[derive(Logos)]
#[logos(extras = Nesting)]
#[logos(skip(r"[ \t\r\n]+"))]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[logos(skip(r"/\*[^*]*\*+([^*/][^*]*\*+)*/"))]
enum Token<'s> {
    #[regex(r"#[a-z_]*")]
    Directive,
    #[regex(r#""[^"\n]*""#)]
    Path,
    #[token("alias")]
    Alias,
    #[token("break")]
    Break,
    #[token("case")]
    Case,
    #[token("const")]
    Const,
    #[token("const_assert")]
    ConstAssert,
    #[token("continue")]
    Continue,
    #[token("continuing")]
    Continuing,
    #[token("default")]
    Default,
    #[token("diagnostic")]
    Diagnostic,
    #[token("discard")]
    Discard,
    #[token("else")]
    Else,
    #[token("enable")]
    Enable,
    #[token("false")]
    False,
    #[token("fn")]
    Fn,
    #[token("for")]
    For,
    #[token("if")]
    If,
    #[token("let")]
    Let,
    #[token("loop")]
    Loop,
    #[token("override")]
    Override,
    #[token("requires")]
    Requires,
    #[token("return")]
    Return,
    #[token("struct")]
    Struct,
    #[token("switch")]
    Switch,
    #[token("true")]
    True,
    #[token("var")]
    Var,
    #[token("while")]
    While,
    /// This is never handed out. It exists because logos lets a callback choose the variant only if
    /// the rule's own variant has no payload.
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*", name, priority = 1)]
    Word,
    Name(&'s str),
    Reserved(&'s str),
    #[regex(r"[0-9]+[iu]?", |lex| lex.slice().trim_end_matches(['i', 'u']).parse::<u64>().ok())]
    #[regex(r"0[xX][0-9A-Fa-f]+[iu]?", |lex| hexadecimal(lex.slice()))]
    Integer(u64),
    #[regex(r"(([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)[fh]?|[0-9]+[fh]", |lex| lex.slice().trim_end_matches(['f', 'h']).parse::<f64>().ok())]
    Float(f64),
    #[token("<", less)]
    Less,
    OpenTemplate,
    #[token(">", greater)]
    Greater,
    CloseTemplate,
    #[token("&")]
    And,
    #[token("&&")]
    AndAnd,
    #[token("->")]
    Arrow,
    #[token("@")]
    At,
    #[token("/")]
    Slash,
    #[token("!")]
    Bang,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token(":")]
    Colon,
    #[token("::")]
    Colons,
    #[token(",")]
    Comma,
    #[token("=")]
    Equals,
    #[token("==")]
    EqualsEquals,
    #[token("!=")]
    NotEquals,
    #[token("<=")]
    LessEquals,
    #[token(">=")]
    GreaterEquals,
    #[token("<<")]
    ShiftLeft,
    #[token("%")]
    Percent,
    #[token("-")]
    Minus,
    #[token("--")]
    MinusMinus,
    #[token(".")]
    Period,
    #[token("+")]
    Plus,
    #[token("++")]
    PlusPlus,
    #[token("|")]
    Or,
    #[token("||")]
    OrOr,
    #[token(";")]
    Semicolon,
    #[token("*")]
    Star,
    #[token("~")]
    Tilde,
    #[token("^")]
    Caret,
    #[regex(r"([-+*/%&|^]|<<)=")]
    Assign,
}

peer!();

impl Token<'_> {
    #[inline(always)]
    fn number(&self) -> u16 {
        let payload = match self {
            Self::Name(text) | Self::Reserved(text) => text.len() as u64,
            Self::Integer(value) => *value,
            Self::Float(value) => value.to_bits(),
            _ => 0,
        };

        crate::number(self, payload)
    }
}

fn name<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Token<'s> {
    let (text, rest) = (lex.slice(), lex.remainder());
    lex.extras.pass_name(rest);

    if is_reserved(text) {
        Token::Reserved(text)
    } else {
        Token::Name(text)
    }
}

fn less<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Token<'s> {
    if lex.extras.opens_template() {
        Token::OpenTemplate
    } else {
        Token::Less
    }
}

fn greater<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Token<'s> {
    if lex.extras.closes_template() {
        Token::CloseTemplate
    } else {
        Token::Greater
    }
}

/// What the callbacks know of the template lists around them.
#[derive(Default, Clone)]
pub struct Nesting {
    is_template_next: bool,
    depth: usize,
}

impl Nesting {
    /// Notes a name. A template list follows if `rest` opens one and closes it within the expression.
    #[inline]
    pub fn pass_name(&mut self, rest: &str) {
        self.is_template_next = rest.starts_with('<')
            && rest.bytes().find(|byte| b">;{=&|".contains(byte)) == Some(b'>');
    }

    /// Notes a `<`, and tells whether it opens a template list.
    #[inline]
    pub fn opens_template(&mut self) -> bool {
        let opens = std::mem::take(&mut self.is_template_next);

        self.depth += usize::from(opens);
        opens
    }

    /// Notes a `>`, and tells whether it closes a template list.
    #[inline]
    pub fn closes_template(&mut self) -> bool {
        let closes = self.depth > 0;

        self.depth -= usize::from(closes);
        closes
    }
}

/// Whether the language keeps `word` for later use.
#[inline]
pub fn is_reserved(word: &str) -> bool {
    matches!(
        word,
        "as" | "async"
            | "class"
            | "enum"
            | "filter"
            | "import"
            | "macro"
            | "match"
            | "mod"
            | "new"
            | "self"
            | "static"
            | "target"
            | "type"
            | "use"
    )
}

/// The value of a literal such as `0xFFu`.
#[inline]
pub fn hexadecimal(literal: &str) -> Option<u64> {
    u64::from_str_radix(literal[2..].trim_end_matches(['i', 'u']), 16).ok()
}
