#define TOKEN(kind) digest = consume(digest, sink, kind, start - text, YYCURSOR - text)

EXPORT uint64_t scan(unsigned char *text, size_t length, struct sink *sink) {
    unsigned char *YYCURSOR = text, *YYMARKER;
    uint64_t digest = 0;

    for (;;) {
        unsigned char *start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;

@RULES@
        * { return digest; }
        */
    }
}
