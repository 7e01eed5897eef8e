package model

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// A library's error tells of a database or the network if the call is given, or returns,
// something that is connected to one: see [ir.Reach]. The tables here are for the standard
// library, and for what types can't show.

// leakingErrors lists packages, with those below them, whose errors describe
// the seller's own systems. Where names are given, only those that begin so count.
var leakingErrors = []struct {
	path  string
	leak  Leak
	names []string
}{
	{"database/sql", DatabaseError, nil},
	// These dial by themselves, so their types show only the network.
	{"github.com/jackc/pgx", DatabaseError, nil},
	{"github.com/redis/go-redis", DatabaseError, nil},
	{"github.com/go-redis/redis", DatabaseError, nil},
	{"go.mongodb.org/mongo-driver", DatabaseError, []string{"Collection.", "Client.", "Cursor.", "SingleResult.", "Connect"}},

	{"go.etcd.io/bbolt", DatabaseError, []string{"Open", "DB.Begin", "Bucket."}},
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

// leakOfCall returns what the error of a call that isn't followed tells of.
func leakOfCall(c symex.Call) Leak {
	if leak := leakOfError(c.Name); leak != NoLeak || !isThirdParty(c.Name) || !c.Result.Last().IsError() {
		return leak
	}
	reach := firstResult(c).Deref().Reaches
	for _, arg := range c.Args {
		reach = max(reach, arg.Type.Deref().Reaches)
	}
	if reach == ir.Nothing && len(c.Args) > 0 {
		reach = reachBehind(c.Args[0], LibraryOf(c.Name))
	}
	return leakOfReach[reach]
}

var leakOfReach = map[ir.Reach]Leak{ir.Database: DatabaseError, ir.Network: NetworkError}

// reachBehind returns the reach of the objects of a library that an unknown value of it
// came from, as a command or a row comes from a client.
func reachBehind(v *symex.Value, library string) (reach ir.Reach) {
	if !v.Type.IsError() && LibraryOf(v.Type.Deref().Pkg) != library {
		return ir.Nothing
	}
	for _, source := range symex.Ancestors(v) {
		if t := source.Type.Deref(); LibraryOf(t.Pkg) == library {
			reach = max(reach, t.Reaches)
		}
	}
	return reach
}

// TaintIn marks an unknown error that a library has left in a field.
func TaintIn(library string, err *symex.Value) symex.Taint {
	if !isThirdParty(library) {
		return leakOfError(ir.Qualify(library, "")).Taint()
	}
	return leakOfReach[reachBehind(err, LibraryOf(library))].Taint()
}

func isThirdParty(name string) bool {
	path, _ := ir.Split(name)
	host, _, _ := strings.Cut(path, "/")
	return strings.Contains(host, ".")
}
