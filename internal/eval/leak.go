package eval

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// leakingResults are the functions whose first result is internal.
var leakingResults = map[string]sent.Leak{
	"runtime/debug Stack": sent.StackTrace,
	"os Getenv":           sent.Environment,
	"os LookupEnv":        sent.Environment,
	"os Environ":          sent.Environment,
	"os ExpandEnv":        sent.Environment,
	"syscall Getenv":      sent.Environment,
}

// keepingText are the functions whose first result has the text of their argument.
var keepingText = []string{
	"strings CutPrefix", "strings CutSuffix", "strings Split", "strings SplitN", "strings Fields", "strings Clone",
	"strings ToValidUTF8", "bytes TrimSpace",
}

// leakingErrors lists packages, with those below them, whose errors describe
// the seller's own systems. Where names are given, only those that begin so count.
var leakingErrors = []struct {
	path  string
	leak  sent.Leak
	names []string
}{
	{"database/sql", sent.DatabaseError, nil},
	{"github.com/jackc/pgx", sent.DatabaseError, nil},
	{"github.com/jmoiron/sqlx", sent.DatabaseError, nil},
	{"github.com/redis/go-redis", sent.DatabaseError, nil},
	{"github.com/go-redis/redis", sent.DatabaseError, nil},
	{"github.com/uptrace/bun", sent.DatabaseError, nil},
	{"go.etcd.io/bbolt", sent.DatabaseError, []string{"Open", "DB.Begin", "Bucket."}},
	{"go.mongodb.org/mongo-driver", sent.DatabaseError, []string{"Collection.", "Client.", "Cursor.", "SingleResult.", "Connect"}},
	{"os/exec", sent.ProcessError, nil},
	{"os", sent.FileError, []string{"Open", "Create", "Read", "Write", "Remove", "Rename", "Mkdir", "Stat", "Lstat", "Ch", "Link", "Symlink", "File.", "Root."}},
	{"io/fs", sent.FileError, []string{"Read", "Stat", "FS.", "File."}},
	{"io/ioutil", sent.FileError, []string{"ReadFile", "WriteFile", "ReadDir", "Temp"}},
	{"net/http", sent.NetworkError, []string{"Get", "Post", "Head", "Client.", "RoundTripper.", "Transport."}},
	{"net/smtp", sent.NetworkError, nil},
	{"net/rpc", sent.NetworkError, nil},
	{"net", sent.NetworkError, []string{"Dial", "Listen", "Lookup", "Resolver.", "Conn.", "conn.", "TCPConn."}},
	{"crypto/tls", sent.NetworkError, []string{"Dial", "Conn."}},
	{"google.golang.org/grpc", sent.NetworkError, []string{"Dial", "NewClient", "ClientConn"}},
}

// leakingTypes are the errors that tell their origin by their type.
var leakingTypes = map[string]sent.Leak{
	"io/fs PathError":                           sent.FileError,
	"os LinkError":                              sent.FileError,
	"net OpError":                               sent.NetworkError,
	"net DNSError":                              sent.NetworkError,
	"os/exec ExitError":                         sent.ProcessError,
	"github.com/lib/pq Error":                   sent.DatabaseError,
	"github.com/jackc/pgx/v5/pgconn PgError":    sent.DatabaseError,
	"github.com/go-sql-driver/mysql MySQLError": sent.DatabaseError,
}

func leakOfType(t *ir.Type) sent.Leak { return leakingTypes[t.Deref().ID] }

func leakOfError(name string) sent.Leak {
	path, fn := ir.Split(name)
	for _, source := range leakingErrors {
		if path == source.path || strings.Contains(source.path, ".") && strings.HasPrefix(path, source.path+"/") {
			if source.names == nil || slices.ContainsFunc(source.names, func(start string) bool { return strings.HasPrefix(fn, start) }) {
				return source.leak
			}
		}
	}
	return sent.NoLeak
}

// withLeak taints the result of a call that isn't followed.
func (r *run) withLeak(c call, result *value) *value {
	first := taint{leak: leakingResults[c.name]}
	switch _, fn := ir.Split(c.name); {
	case (c.name == "net/http Header.Get" || c.name == "net/http Header.Values") && strings.EqualFold(c.args[1].con.Text, "Authorization"):
		first.leak = sent.Authorization
	case len(c.args) == 1 && (strings.HasSuffix(fn, ".Error") || strings.HasSuffix(fn, ".Unwrap")):
		first = c.args[0].taint
	case slices.Contains(keepingText, c.name):
		first.leak = c.args[0].taint.leak
	case c.name == "runtime Stack" && c.args[0].kind == slice:
		c.write(c.args[0].obj, r.fresh(c.args[0].typ).tainted(taint{leak: sent.StackTrace}))
	}
	failure := taint{leak: leakOfError(c.name)}
	if c.result.IsError() {
		return result.tainted(first.with(failure))
	}
	if c.result.Kind != ir.TupleKind || len(c.result.Fields) == 0 || first.with(failure) == (taint{}) {
		return result.tainted(first)
	}
	parts := make([]*value, len(c.result.Fields))
	for i := range parts {
		if parts[i] = r.extract(result, i, c.result.FieldType(i)); parts[i].typ.IsError() {
			parts[i].taint = failure
		}
	}
	parts[0].taint = parts[0].taint.with(first)
	return tupleOf(parts...)
}

// taintOf returns what the printed form of v would show.
func (r *run) taintOf(s *state, v *value) taint {
	t := v.taint
	t.errorText = t.errorText || r.prog.IsError(v.typ.Deref()) || v.typ.SDKError
	if v.kind == slice {
		t = t.with(r.read(s, v.obj).taint)
		items, _, _ := r.knownItems(s, v)
		for _, item := range items {
			t = t.with(item.taint)
		}
	}
	return t
}
