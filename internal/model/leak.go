package model

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/symex"
)

// A Leak is a kind of text that is internal to a seller.
type Leak uint8

// The leaks, the gravest last.
const (
	NoLeak Leak = iota
	UpstreamBody
	Environment
	StackTrace
	RecoveredPanic
	Credential
	DatabaseError
	NetworkError
	FileError
	ProcessError
)

// Taint returns the mark of a leak.
func (leak Leak) Taint() symex.Taint { return 1 << leak &^ symex.Recovered }

// LeakOf returns the gravest leak that has a mark.
func LeakOf(taint symex.Taint) Leak {
	if taint&symex.Recovered != 0 {
		taint |= RecoveredPanic.Taint()
	}
	return Leak(max(bits.Len16(uint16(taint))-1, 0))
}

// leakingResults are the functions whose first result is internal.
var leakingResults = map[string]Leak{
	"runtime/debug Stack": StackTrace,
	"os Getenv":           Environment,
	"os LookupEnv":        Environment,
	"os Environ":          Environment,
	"os ExpandEnv":        Environment,
	"syscall Getenv":      Environment,
}

// leakingErrors lists packages, with those below them, whose errors describe
// the seller's own systems. Where names are given, only those that begin so count.
var leakingErrors = []struct {
	path  string
	leak  Leak
	names []string
}{
	{"database/sql", DatabaseError, nil},
	{"github.com/jackc/pgx", DatabaseError, nil},
	{"github.com/jmoiron/sqlx", DatabaseError, nil},
	{"github.com/redis/go-redis", DatabaseError, nil},
	{"github.com/go-redis/redis", DatabaseError, nil},
	{"github.com/uptrace/bun", DatabaseError, nil},
	{"gorm.io/gorm", DatabaseError, nil},
	{"go.etcd.io/bbolt", DatabaseError, []string{"Open", "DB.Begin", "Bucket."}},
	{"go.mongodb.org/mongo-driver", DatabaseError, []string{"Collection.", "Client.", "Cursor.", "SingleResult.", "Connect"}},
	{"os/exec", ProcessError, nil},
	{"os", FileError, []string{"Open", "Create", "Read", "Write", "Remove", "Rename", "Mkdir", "Stat", "Lstat", "Ch", "Link", "Symlink", "File.", "Root."}},
	{"io/fs", FileError, []string{"Read", "Stat", "FS.", "File."}},
	{"io/ioutil", FileError, []string{"ReadFile", "WriteFile", "ReadDir", "Temp"}},
	{"net/http", NetworkError, []string{"Get", "Post", "Head", "Client.", "RoundTripper.", "Transport."}},
	{"net/smtp", NetworkError, nil},
	{"net/rpc", NetworkError, nil},
	{"net", NetworkError, []string{"Dial", "Listen", "Lookup", "Resolver.", "Conn.", "conn.", "TCPConn."}},
	{"crypto/tls", NetworkError, []string{"Dial", "Conn."}},
	{"google.golang.org/grpc", NetworkError, []string{"Dial", "NewClient", "ClientConn"}},
}

// leakingTypes are the errors that tell their origin by their type.
var leakingTypes = map[string]Leak{
	"io/fs PathError":                           FileError,
	"os LinkError":                              FileError,
	"net OpError":                               NetworkError,
	"net DNSError":                              NetworkError,
	"os/exec ExitError":                         ProcessError,
	"github.com/lib/pq Error":                   DatabaseError,
	"github.com/jackc/pgx/v5/pgconn PgError":    DatabaseError,
	"github.com/go-sql-driver/mysql MySQLError": DatabaseError,
}

func leakOfError(name string) Leak {
	path, fn := ir.Split(name)
	for _, source := range leakingErrors {
		if path == source.path || strings.Contains(source.path, ".") && strings.HasPrefix(path, source.path+"/") {
			if source.names == nil || slices.ContainsFunc(source.names, func(start string) bool { return strings.HasPrefix(fn, start) }) {
				return source.leak
			}
		}
	}
	return NoLeak
}

// secretName matches the variables that aren't fit to show even as a setting.
var secretName = lazy.Regexp(`(?i)token|secret|passw|key|credential|dsn|database|(^|_)db_`)

// TaintIn marks an error that a library leaves in a field, as gorm does.
func TaintIn(library string) symex.Taint {
	return leakOfError(ir.Qualify(library, "")).Taint()
}

// Mark marks the result of a call that isn't followed with what it may leak.
func Mark(m *symex.Machine, c symex.Call, result *symex.Value) *symex.Value {
	first, failure := leakingResults[c.Name].Taint(), leakOfError(c.Name).Taint()
	switch {
	case len(c.Args) == 0:
	// What start-up reads is a setting, such as the address of a help page.
	case first == Environment.Taint() && !m.Initialised && !secretName().MatchString(c.Args[0].Const.Text):
		first = 0
	case len(c.Args) == 1 && (strings.HasSuffix(c.Name, ".Error") || strings.HasSuffix(c.Name, ".Unwrap")):
		first = c.Args[0].Taint | leakingTypes[c.Args[0].Type.Deref().ID].Taint()
	case c.Name == "bytes TrimSpace":
		first = c.Args[0].Taint
	case c.Name == "runtime Stack":
		m.Fill(c.State, c.Args[0], StackTrace.Taint())
	case c.Result.Kind == ir.StringKind, c.Result.Kind == ir.SliceKind:
		// However a library reads a header, it is told the name.
		first |= HeaderTaint(c.Args[len(c.Args)-1].Const.Text) | HeaderTaint(c.Args[min(1, len(c.Args)-1)].Const.Text)
	}
	if c.Result.IsError() {
		return result.Tainted(first | failure)
	}
	if c.Result.Kind != ir.TupleKind || len(c.Result.Fields) == 0 || first|failure == 0 && c.Name != basicAuth {
		return result.Tainted(first)
	}
	parts := make([]*symex.Value, len(c.Result.Fields))
	for i := range parts {
		if parts[i] = m.Part(result, c.Result, i); parts[i].Type.IsError() {
			parts[i].Taint = failure
		}
	}
	if parts[0].Taint |= first; c.Name == basicAuth {
		parts[1].Taint = Credential.Taint()
	}
	return symex.TupleOf(parts...)
}

const basicAuth = "net/http Request.BasicAuth"
