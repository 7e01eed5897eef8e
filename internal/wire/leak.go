package wire

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

func taintOf(leak sent.Leak) symex.Taint { return 1 << leak &^ symex.Recovered }

// leakOf returns the gravest leak that has a mark.
func leakOf(taint symex.Taint) sent.Leak {
	if taint&symex.Recovered != 0 {
		taint |= taintOf(sent.RecoveredPanic)
	}
	return sent.Leak(max(bits.Len16(uint16(taint))-1, 0))
}

// leakingResults are the functions whose first result is internal.
var leakingResults = map[string]sent.Leak{
	"runtime/debug Stack": sent.StackTrace,
	"os Getenv":           sent.Environment,
	"os LookupEnv":        sent.Environment,
	"os Environ":          sent.Environment,
	"os ExpandEnv":        sent.Environment,
	"syscall Getenv":      sent.Environment,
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
	{"gorm.io/gorm", sent.DatabaseError, nil},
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

// secretName matches the variables that aren't fit to show even as a setting.
var secretName = lazy.Regexp(`(?i)token|secret|passw|key|credential|dsn|database|(^|_)db_`)

// TaintUnder marks the Authorization header in a map of headers.
func (w *watcher) TaintUnder(key string) symex.Taint {
	if strings.EqualFold(key, "Authorization") {
		return taintOf(sent.Authorization)
	}
	return 0
}

// TaintIn marks an error that a library leaves in a field, as gorm does.
func (w *watcher) TaintIn(library string) symex.Taint {
	return taintOf(leakOfError(ir.Qualify(library, "")))
}

// Mark marks the result of a call that isn't followed with what it may leak.
func (w *watcher) Mark(p *flow.Pass, c symex.Call, result *symex.Value) *symex.Value {
	first, failure := taintOf(leakingResults[c.Name]), taintOf(leakOfError(c.Name))
	switch {
	case len(c.Args) == 0:
	// What start-up reads is a setting, such as the address of a help page.
	case first == taintOf(sent.Environment) && !p.Initialised && !secretName().MatchString(c.Args[0].Const.Text):
		first = 0
	case len(c.Args) == 1 && (strings.HasSuffix(c.Name, ".Error") || strings.HasSuffix(c.Name, ".Unwrap")):
		first = c.Args[0].Taint | taintOf(leakingTypes[c.Args[0].Type.Deref().ID])
	case c.Name == "bytes TrimSpace":
		first = c.Args[0].Taint
	case c.Name == "runtime Stack":
		p.Fill(c.State, c.Args[0], taintOf(sent.StackTrace))
	case c.Result.Kind == ir.StringKind, c.Result.Kind == ir.SliceKind:
		// However a library reads a header, it is told the name.
		first |= w.TaintUnder(c.Args[len(c.Args)-1].Const.Text) | w.TaintUnder(c.Args[min(1, len(c.Args)-1)].Const.Text)
	}
	if c.Result.IsError() {
		return result.Tainted(first | failure)
	}
	if c.Result.Kind != ir.TupleKind || len(c.Result.Fields) == 0 || first|failure == 0 && c.Name != basicAuth {
		return result.Tainted(first)
	}
	parts := make([]*symex.Value, len(c.Result.Fields))
	for i := range parts {
		if parts[i] = p.Part(result, c.Result, i); parts[i].Type.IsError() {
			parts[i].Taint = failure
		}
	}
	if parts[0].Taint |= first; c.Name == basicAuth {
		parts[1].Taint = taintOf(sent.Authorization)
	}
	return symex.TupleOf(parts...)
}

const basicAuth = "net/http Request.BasicAuth"
