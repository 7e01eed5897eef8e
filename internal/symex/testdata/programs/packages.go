package programs

import (
	"errors"
	"fmt"
	"sync"

	"programs/base"
)

var (
	second = note("second") + first
	first  = note("first")
	table  = map[string]int{"a": 1}
	levels = [...]string{1: "low", 3: "high"}
)

func note(name string) string {
	base.Order += " " + name
	return name
}

func init() { note("init1"); table["b"] = 2 }
func init() { note("init2") }

func InitOrder() string    { return base.Order + "/" + second }
func InitTable() int       { return table["a"] + table["b"] + table["c"] + len(table) }
func InitArray() string    { return levels[1] + levels[2] + levels[3] }
func OtherSentinel() bool  { return errors.Is(fmt.Errorf("x: %w", base.ErrGone), base.ErrGone) }
func OtherGeneric() string { return base.Zero[string]() + fmt.Sprint(base.Zero[int]()) }
func OtherMethod() string {
	var g interface{ Greet() string } = struct{ base.Named }{base.Named{Name: "you"}}
	return g.Greet()
}

var lazyLevel = sync.OnceValue(func() *point { return &point{x: len(table)} })

func LazyGlobal() bool { return lazyLevel() == id(lazyLevel)() && lazyLevel().x == 2 }
