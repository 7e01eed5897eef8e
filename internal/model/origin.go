package model

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// A library's error tells of a database or the network if the call is given, or returns,
// something that is connected to one: see [ir.Reach]. The table has the standard
// library, and what types can't show.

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

// leakOfError returns what the table says of a function's errors.
func leakOfError(name string) Leak {
	known := rowOf(name)
	if _, fn := ir.Split(name); known.failing != nil && !hasPrefix(fn, known.failing) {
		return NoLeak
	}
	return known.failure
}

// leakOfCall returns what the error of a call that isn't followed tells of.
func leakOfCall(c symex.Call) Leak {
	if leak := leakOfError(c.Name); leak != NoLeak || !IsThirdParty(c.Name) || !c.Result.Last().IsError() {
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
	if !IsThirdParty(library) {
		return leakOfError(ir.Qualify(library, "")).Taint()
	}
	return leakOfReach[reachBehind(err, LibraryOf(library))].Taint()
}

// IsThirdParty reports whether a qualified name or a path is outside the standard library.
func IsThirdParty(name string) bool {
	path, _ := ir.Split(name)
	return ir.IsThirdParty(path)
}
