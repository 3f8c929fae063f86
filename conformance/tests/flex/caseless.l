%option caseless

WORD    [a-c]+

%%

if              return IF;
(?-i:B{WORD})   return CAPITAL;
{WORD}          return WORD;
"xé"            return ACCENT;
[[:upper:]]0    return UPPER;
[^b\n]7         return NOT_B;
[@-B]"."        return MIXED_RANGE;
\x49            return ESCAPED;

    /* After unmatched text flex goes on a byte later, and lexloom a character later. */
[\200-\377]     ;
