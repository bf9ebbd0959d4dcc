@SINK@
#define EMIT(KIND) kind = KIND; goto token
#define SKIP continue

EXPORT Digest scan(const unsigned char *text, size_t length, Digest digest) {
    const unsigned char *YYCURSOR = text, *YYLIMIT = text + length, *YYMARKER;
    for (;;) {
        const unsigned char *start = YYCURSOR;
        int kind;
/*!re2c
re2c:define:YYCTYPE = "unsigned char";
re2c:yyfill:enable = 0;
re2c:eof = 0;

@RULES@
* { EMIT(ERROR); }
$ { return digest; }
*/
    token:
        digest = push(digest, kind, start - text, YYCURSOR - text);
    }
}
