%option noyywrap nounput noinput never-interactive
%{
@SINK@
#define EMIT(KIND) return KIND
#define SKIP
%}
%%
@RULES@
.|\n { EMIT(ERROR); }
<<EOF>> { return -1; }
%%
EXPORT Digest scan(char *text, size_t length, Digest digest) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    for (int kind; (kind = yylex()) >= 0;) {
        digest = push(digest, kind, yytext - text, yytext - text + yyleng);
    }
    yy_delete_buffer(buffer);
    return digest;
}
