// Package stub writes out in Go what some library functions do, for the
// executor to run in their place. Most call back into the program, which a native
// model would have to do path by path. The others are shortest in Go.
package stub

import (
	_ "embed"
	"strings"
	"sync"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/lower"
)

// Path is the path of the lowered code. No real package can have it.
const Path = "<stub>"

//go:embed functions.go
var source string

// standIns maps each library function to the one in functions.go.
var standIns = map[string]string{
	"errors Unwrap":  "Unwrap",
	"slices Reverse": "Reverse", "slices BinarySearchFunc": "BinarySearchFunc",
	"sync Map.Load": "SyncMap.Load", "sync Map.Store": "SyncMap.Store", "sync Map.LoadOrStore": "SyncMap.LoadOrStore",
	"sync Map.LoadAndDelete": "SyncMap.LoadAndDelete", "sync Map.Delete": "SyncMap.Delete", "sync Map.Swap": "SyncMap.Swap",
	"sync Map.Range": "SyncMap.Range",
	"maps All":       "Entries", "maps Keys": "Keys", "maps Values": "MapValues",
	"net/http HandlerFunc.ServeHTTP": "Serve",
	"slices All":                     "All", "slices Backward": "Backward", "slices Collect": "Collect", "slices ContainsFunc": "ContainsFunc",
	"slices DeleteFunc": "DeleteFunc", "slices Index": "Index", "slices IndexFunc": "IndexFunc",
	"slices Insert": "Insert", "slices MaxFunc": "MaxFunc", "slices MinFunc": "MinFunc", "slices Values": "Values",
}

// Func returns the code that stands in for a function, or one of this package's
// own, or nil.
func Func(name string) *ir.Func {
	if own, ok := standIns[name]; ok {
		name = ir.Qualify(Path, own)
	}
	if !strings.HasPrefix(name, Path) {
		return nil
	}
	return code().Func(name)
}

// Type returns a type that functions.go declares.
func Type(name string) *ir.Type { return code().Declared(ir.Qualify(Path, name)) }

var code = sync.OnceValue(func() *ir.Package { return lower.Embedded(Path, source) })
