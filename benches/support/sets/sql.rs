//! SQL with 500 case-insensitive keywords.

macro_rules! with_keywords {
    ($($keyword:ident $text:tt)*) => { token_set! {
        skip(r"[ \t\r\n]+");
        skip(r"--[^\n]*", allow_greedy = true);

        $(#[token($text, ignore(case))] $keyword,)*

        #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Identifier,
        #[regex(r#""([^"]|"")*""#)] QuotedIdentifier,
        #[regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
        #[regex("'([^']|'')*'")] String,

        #[token("(")] OpenParen,
        #[token(")")] CloseParen,
        #[token(",")] Comma,
        #[token(";")] Semi,
        #[token(".")] Dot,
        #[token("+")] Plus,
        #[token("-")] Minus,
        #[token("*")] Star,
        #[token("/")] Slash,
        #[token("%")] Percent,
        #[token("||")] Concat,
        #[token("=")] Eq,
        #[token("<>")] LtGt,
        #[token("<")] Lt,
        #[token("<=")] LtEq,
        #[token(">")] Gt,
        #[token(">=")] GtEq,
    }};
}

with_keywords! {
    Abort "abort" Abs "abs" Absent "absent" Absolute "absolute" Access "access" Action "action"
    Add "add" Admin "admin" After "after" Aggregate "aggregate" All "all" Allocate "allocate"
    Also "also" Alter "alter" Always "always" Analyze "analyze" And "and" Any "any" Are "are"
    Array "array" As "as" Asc "asc" Asensitive "asensitive" Assertion "assertion"
    Assignment "assignment" Asymmetric "asymmetric" At "at" Atomic "atomic" Attach "attach"
    Attribute "attribute" Authorization "authorization" Autoincrement "autoincrement" Avg "avg"
    Backward "backward" Before "before" Begin "begin" Between "between" Bigint "bigint"
    Binary "binary" Bit "bit" Blob "blob" Boolean "boolean" Both "both" Breadth "breadth" By "by"
    Cache "cache" Call "call" Called "called" Cardinality "cardinality" Cascade "cascade"
    Cascaded "cascaded" Case "case" Cast "cast" Catalog "catalog" Ceil "ceil" Ceiling "ceiling"
    Chain "chain" Char "char" Character "character" Characteristics "characteristics" Check "check"
    Checkpoint "checkpoint" Class "class" Clob "clob" Close "close" Cluster "cluster"
    Coalesce "coalesce" Collate "collate" Collation "collation" Collect "collect" Column "column"
    Columns "columns" Comment "comment" Comments "comments" Commit "commit" Committed "committed"
    Compression "compression" Concurrently "concurrently" Condition "condition"
    Conditional "conditional" Configuration "configuration" Conflict "conflict" Connect "connect"
    Connection "connection" Constraint "constraint" Constraints "constraints" Content "content"
    Continue "continue" Conversion "conversion" Convert "convert" Copy "copy" Corr "corr"
    Corresponding "corresponding" Cost "cost" Count "count" Create "create" Cross "cross" Csv "csv"
    Cube "cube" Current "current" CurrentCatalog "current_catalog" CurrentDate "current_date"
    CurrentRole "current_role" CurrentSchema "current_schema" CurrentTime "current_time"
    CurrentTimestamp "current_timestamp" CurrentUser "current_user" Cursor "cursor" Cycle "cycle"
    Data "data" Database "database" Date "date" Day "day" Deallocate "deallocate" Dec "dec"
    Decimal "decimal" Declare "declare" Default "default" Defaults "defaults"
    Deferrable "deferrable" Deferred "deferred" Definer "definer" Delete "delete"
    Delimiter "delimiter" DenseRank "dense_rank" Depends "depends" Depth "depth" Deref "deref"
    Desc "desc" Describe "describe" Detach "detach" Deterministic "deterministic"
    Dictionary "dictionary" Disable "disable" Discard "discard" Disconnect "disconnect"
    Distinct "distinct" Do "do" Document "document" Domain "domain" Double "double" Drop "drop"
    Dynamic "dynamic" Each "each" Element "element" Else "else" Empty "empty" Enable "enable"
    Encoding "encoding" Encrypted "encrypted" End "end" Enum "enum" Error "error" Escape "escape"
    Event "event" Every "every" Except "except" Exclude "exclude" Excluding "excluding"
    Exclusive "exclusive" Exec "exec" Execute "execute" Exists "exists" Exp "exp" Explain "explain"
    Expression "expression" Extension "extension" External "external" Extract "extract" Fail "fail"
    False "false" Family "family" Fetch "fetch" Filter "filter" Finalize "finalize" First "first"
    Float "float" Floor "floor" Following "following" For "for" Force "force" Foreign "foreign"
    Format "format" Forward "forward" Free "free" Freeze "freeze" From "from" Full "full"
    Function "function" Functions "functions" Fusion "fusion" Generated "generated" Get "get"
    Glob "glob" Global "global" Grant "grant" Granted "granted" Greatest "greatest" Group "group"
    Grouping "grouping" Groups "groups" Handler "handler" Having "having" Header "header"
    Hold "hold" Hour "hour" Identity "identity" If "if" Ignore "ignore" Ilike "ilike"
    Immediate "immediate" Immutable "immutable" Implicit "implicit" Import "import" In "in"
    Include "include" Including "including" Increment "increment" Indent "indent" Index "index"
    Indexed "indexed" Indexes "indexes" Indicator "indicator" Inherit "inherit" Inherits "inherits"
    Initially "initially" Inline "inline" Inner "inner" Inout "inout" Input "input"
    Insensitive "insensitive" Insert "insert" Instead "instead" Int "int" Integer "integer"
    Intersect "intersect" Interval "interval" Into "into" Invoker "invoker" Is "is" Isnull "isnull"
    Isolation "isolation" Join "join" Json "json" Keep "keep" Key "key" Keys "keys" Label "label"
    Lag "lag" Language "language" Large "large" Last "last" Lateral "lateral" Lead "lead"
    Leading "leading" Least "least" Left "left" Level "level" Like "like" Limit "limit"
    Listen "listen" Load "load" Local "local" Localtime "localtime" Localtimestamp "localtimestamp"
    Location "location" Lock "lock" Locked "locked" Logged "logged" Lower "lower" Mapping "mapping"
    Match "match" Matched "matched" Materialized "materialized" Max "max" Maxvalue "maxvalue"
    Member "member" Merge "merge" Method "method" Min "min" Minute "minute" Minvalue "minvalue"
    Mod "mod" Mode "mode" Modifies "modifies" Module "module" Month "month" Move "move"
    Multiset "multiset" Name "name" Names "names" National "national" Natural "natural"
    Nchar "nchar" Nested "nested" New "new" Next "next" No "no" None "none" Normalize "normalize"
    Not "not" Nothing "nothing" Notify "notify" Notnull "notnull" Nowait "nowait" Null "null"
    Nullif "nullif" Nulls "nulls" Numeric "numeric" Object "object" Of "of" Off "off"
    Offset "offset" Old "old" Omit "omit" On "on" Only "only" Open "open" Operator "operator"
    Option "option" Options "options" Or "or" Order "order" Ordinality "ordinality" Others "others"
    Out "out" Outer "outer" Over "over" Overlaps "overlaps" Overlay "overlay"
    Overriding "overriding" Owned "owned" Owner "owner" Parallel "parallel" Parameter "parameter"
    Parser "parser" Partial "partial" Partition "partition" Passing "passing" Password "password"
    Path "path" Period "period" Placing "placing" Plan "plan" Policy "policy" Position "position"
    Power "power" Pragma "pragma" Preceding "preceding" Precision "precision" Prepare "prepare"
    Prepared "prepared" Preserve "preserve" Primary "primary" Prior "prior" Privileges "privileges"
    Procedure "procedure" Program "program" Publication "publication" Query "query" Quote "quote"
    Raise "raise" Range "range" Rank "rank" Read "read" Real "real" Reassign "reassign"
    Recursive "recursive" Ref "ref" References "references" Referencing "referencing"
    Refresh "refresh" Regexp "regexp" Reindex "reindex" Relative "relative" Release "release"
    Rename "rename" Repeatable "repeatable" Replace "replace" Replica "replica" Reset "reset"
    Restart "restart" Restrict "restrict" Return "return" Returning "returning" Returns "returns"
    Revoke "revoke" Right "right" Role "role" Rollback "rollback" Rollup "rollup" Routine "routine"
    Row "row" Rows "rows" Rule "rule" Savepoint "savepoint" Scalar "scalar" Schema "schema"
    Scroll "scroll" Search "search" Second "second" Security "security" Select "select"
    Sequence "sequence" Serializable "serializable" Server "server" Session "session"
    SessionUser "session_user" Set "set" Sets "sets" Share "share" Show "show" Similar "similar"
    Simple "simple" Skip "skip" Smallint "smallint" Snapshot "snapshot" Some "some" Source "source"
    Sql "sql" Sqrt "sqrt" Stable "stable" Start "start" Statement "statement"
    Statistics "statistics" Stdin "stdin" Stdout "stdout" Storage "storage" Stored "stored"
    Strict "strict" Subscription "subscription" Substring "substring" Sum "sum"
    Symmetric "symmetric" System "system" Table "table" Tables "tables" Tablesample "tablesample"
    Tablespace "tablespace" Target "target" Temp "temp" Template "template" Temporary "temporary"
    Text "text" Then "then" Ties "ties" Time "time" Timestamp "timestamp"
    TimezoneHour "timezone_hour" TimezoneMinute "timezone_minute" To "to" Trailing "trailing"
    Transaction "transaction" Transform "transform" Translate "translate" Treat "treat"
    Trigger "trigger" Trim "trim" True "true" Truncate "truncate" Trusted "trusted" Type "type"
    Uescape "uescape" Unbounded "unbounded" Uncommitted "uncommitted" Union "union" Unique "unique"
    Unknown "unknown" Unlisten "unlisten" Unlogged "unlogged" Unnest "unnest" Until "until"
    Update "update" Upper "upper" User "user" Using "using" Vacuum "vacuum" Valid "valid"
    Validate "validate" Value "value" Values "values" Varchar "varchar" Variadic "variadic"
    Varying "varying" Verbose "verbose" Version "version" View "view" Virtual "virtual"
    Volatile "volatile" When "when" Where "where" Window "window" With "with" Within "within"
    Without "without" Work "work" Wrapper "wrapper" Write "write" Year "year" Zone "zone"
}
