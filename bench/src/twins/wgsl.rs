//! WGSL: callbacks choose the variant, and keep the state that tells a template's `<` from less-than.

use habits::wgsl::{Nesting, hexadecimal, is_reserved};
use lexloom::Lexer;

lexloom::lexer! {
    enum Token<'s> {
        type State = Nesting;

        skip r"[ \t\r\n]+";
        skip r"//[^\n]*";
        skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/";
        Directive -> r"#[a-z_]*";
        Path -> r#""[^"\n]*""#;
        Alias -> "alias";
        Break -> "break";
        Case -> "case";
        Const -> "const";
        ConstAssert -> "const_assert";
        Continue -> "continue";
        Continuing -> "continuing";
        Default -> "default";
        Diagnostic -> "diagnostic";
        Discard -> "discard";
        Else -> "else";
        Enable -> "enable";
        False -> "false";
        Fn -> "fn";
        For -> "for";
        If -> "if";
        Let -> "let";
        Loop -> "loop";
        Override -> "override";
        Requires -> "requires";
        Return -> "return";
        Struct -> "struct";
        Switch -> "switch";
        True -> "true";
        Var -> "var";
        While -> "while";
        skip r"[_\p{XID_Start}]\p{XID_Continue}*" => name;
        Name(&'s str);
        Reserved(&'s str);
        Integer(u64) -> r"[0-9]+[iu]?" => |lex| lex.slice().trim_end_matches(['i', 'u']).parse::<u64>().ok();
        Integer(u64) -> r"0[xX][0-9A-Fa-f]+[iu]?" => |lex| hexadecimal(lex.slice());
        Float(f64) -> r"(([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)[fh]?|[0-9]+[fh]" => |lex| lex.slice().trim_end_matches(['f', 'h']).parse::<f64>().ok();
        skip "<" => less;
        Less;
        OpenTemplate;
        skip ">" => greater;
        Greater;
        CloseTemplate;
        And -> "&";
        AndAnd -> "&&";
        Arrow -> "->";
        At -> "@";
        Slash -> "/";
        Bang -> "!";
        OpenBracket -> "[";
        CloseBracket -> "]";
        OpenBrace -> "{";
        CloseBrace -> "}";
        OpenParen -> "(";
        CloseParen -> ")";
        Colon -> ":";
        Colons -> "::";
        Comma -> ",";
        Equals -> "=";
        EqualsEquals -> "==";
        NotEquals -> "!=";
        LessEquals -> "<=";
        GreaterEquals -> ">=";
        ShiftLeft -> "<<";
        Percent -> "%";
        Minus -> "-";
        MinusMinus -> "--";
        Period -> ".";
        Plus -> "+";
        PlusPlus -> "++";
        Or -> "|";
        OrOr -> "||";
        Semicolon -> ";";
        Star -> "*";
        Tilde -> "~";
        Caret -> "^";
        Assign -> r"([-+*/%&|^]|<<)=";
    }
}

token_loop!(|token: Token| token.number());

impl Token<'_> {
    #[inline(always)]
    fn number(&self) -> u16 {
        let payload = match self {
            Self::Name(text) | Self::Reserved(text) => text.len() as u64,
            Self::Integer(value) => *value,
            Self::Float(value) => value.to_bits(),
            _ => 0,
        };

        habits::number(self, payload)
    }
}

fn name<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Token<'s> {
    let (text, rest) = (lex.slice(), lex.remainder());
    lex.state_mut().pass_name(rest);

    if is_reserved(text) {
        Token::Reserved(text)
    } else {
        Token::Name(text)
    }
}

fn less<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Token<'s> {
    if lex.state_mut().opens_template() {
        Token::OpenTemplate
    } else {
        Token::Less
    }
}

fn greater<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Token<'s> {
    if lex.state_mut().closes_template() {
        Token::CloseTemplate
    } else {
        Token::Greater
    }
}
