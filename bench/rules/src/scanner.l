%option noyywrap noinput nounput never-interactive 8bit

%{
#define YY_DECL static uint64_t run(char *text, struct sink *sink)
#define TOKEN(kind) digest = consume(digest, sink, kind, yytext - text, yytext - text + yyleng)
%}

%%
    uint64_t digest = 0;

@RULES@
<<EOF>> { return digest; }
. { return digest; }
%%

EXPORT uint64_t scan(char *text, size_t length, struct sink *sink) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    uint64_t digest = run(text, sink);

    /* flex keeps a NUL after the last lexeme. */
    *yy_c_buf_p = yy_hold_char;
    yy_delete_buffer(buffer);

    return digest;
}
