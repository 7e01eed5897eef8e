package model

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// parsers are the packages whose results are made of their arguments' data.
var parsers = []string{"bufio", "bytes", "io", "io/ioutil", "net/http", "net/textproto", "strconv", "strings", "time"}

// IsUpstreams reports whether an unknown value is a part of another server's reply:
// it is taken or parsed out of one, and not merely looked up by one.
func IsUpstreams(v *symex.Value) bool {
	const maxSteps = 64
	work := []*symex.Value{v}
	for i := 0; i < min(len(work), maxSteps); i++ {
		name := work[i].MadeBy()
		if call := (symex.Call{Name: name, Args: work[i].Inputs(), Result: work[i].Type}); call.Result.Last().IsError() && leakOfCall(call) == NetworkError {
			return true
		}
		from := slices.DeleteFunc(slices.Clone(work[i].Inputs()), func(in *symex.Value) bool { return in.Kind != symex.Unknown })
		switch path, _ := ir.Split(name); {
		case work[i].IsLength(), len(from) == 0:
		case slices.Contains(parsers, path), RoleOf(name) == Decodes:
			work = append(work, from...)
		// That is the whole of which it is a part, or the receiver of a getter.
		case from[0] == work[i].Inputs()[0] && (name == "" || len(from) == 1):
			work = append(work, from[0])
		}
	}
	return false
}

// IsUpstreams is the function of that name, for the executor.
func (*Libraries) IsUpstreams(v *symex.Value) bool { return IsUpstreams(v) }
