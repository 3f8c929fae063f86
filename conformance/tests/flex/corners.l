/* Each form of flex's patterns, with actions that can all be translated. */

%s NESTED
%x TEXT QUIET

DIGIT       [[:digit:]]
pair-of-b   b|bb
LEAD        ^[ \t]*#
TRAIL       !$
eof         x{2,3}

%%

<NESTED>")"         { yy_pop_state(yyscanner); return CLOSE; }
<INITIAL>"if"       return IF;
"("                 { yy_push_state(NESTED, yyscanner); return '('; }
(?i:if)             return ANY_IF;
<NESTED>if          return HIDDEN;
{LEAD}{DIGIT}*      return DIRECTIVE;
a{TRAIL}            return LAST;
a{pair-of-b}?       |
{eof}               return (SHARED);
^b|B                return FIRST;
\.|~$               return BEFORE_NEWLINE;
{DIGIT}+/"."[^0-9]  return DIGIT;
{DIGIT}*            return NUMBER;
\033\x5d?|\67\x37   return ESCAPE;
[]^-]+              return SIGNS;
[a-z]{-}[abf]{+}[!] return LETTER;
b^|$b               return LITERAL_ANCHORS;
(?s:\\.)            return ESCAPED;
(?x: x /* both */ B ) return SPACED;
[[:^print:]]{2}     /* nothing */
"\""                { BEGIN TEXT; }
"@"/[<>]            BEGIN(QUIET);

<TEXT,QUIET>{
    [\200-\377]+    return HIGH;
    <NESTED>{
        "<>"        return yytext[0];
    }
}

<TEXT>{
    \"              { BEGIN(0); return TEXT_END; }
    ""/\n           BEGIN(INITIAL);
    [^"\n\200-\377]* {
        /* A brace in a comment: } */
        return TEXT_PART;
    }
    <<EOF>>         { BEGIN(INITIAL); return UNCLOSED; }
}

<QUIET>>            BEGIN(INITIAL);
<*>[ \t]            ;
<INITIAL>\n         %{ return NEWLINE; %}

%%

int unused(void) { return 0; }
