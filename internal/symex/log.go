package symex

import (
	"fmt"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A Log is what runs have shown about the code itself.
type Log struct {
	// Compared holds the strings that were compared or used as a key.
	Compared map[*ir.Literal]bool
	// Used holds the origins of the structs and maps that were taken apart,
	// compared or given away.
	Used map[*ir.Instr]bool
	// Cut holds the calls and functions in which a budget ended paths.
	Cut map[*ir.Func]bool
	// Read holds the names of the package-level variables that were referred to.
	Read map[string]bool
	// Later lists, for a slot of a literal, where other functions have set it.
	Later map[Slot][]LateStore

	// Failures has the cause for each function whose run the executor has broken off
	// with a panic of its own.
	Failures map[*ir.Func]string

	blocks map[*ir.Func]*blockLog
	stores map[LateStore]bool
}

// A Slot is a field or a key of the struct or map that an instruction makes.
type Slot struct {
	Origin *ir.Instr
	Field  int
	Key    string
}

// A LateStore is a store, at At, to what was made at Origin.
type LateStore struct{ Origin, At Site }

// A blockLog is what is known of one function.
type blockLog struct {
	// reached and forced say which blocks were run on ordinary and on forced paths.
	reached, forced []bool
	// The others are found when first needed.
	deciding       map[int32]bool
	live           liveSet
	standIns       map[*ir.Instr][]*ir.Instr
	postDominators []int32
}

// NewLog returns an empty log.
func NewLog() *Log {
	return &Log{
		Compared: make(map[*ir.Literal]bool),
		Used:     make(map[*ir.Instr]bool),
		Cut:      make(map[*ir.Func]bool),
		Read:     make(map[string]bool),
		Later:    make(map[Slot][]LateStore),
		Failures: make(map[*ir.Func]string),
		blocks:   make(map[*ir.Func]*blockLog),
		stores:   make(map[LateStore]bool),
	}
}

// Guard is deferred to keep a panic of the executor's own to the run of fn.
func (l *Log) Guard(fn *ir.Func) {
	if cause := recover(); cause != nil {
		l.Failures[fn] = fmt.Sprint(cause)
	}
}

// Reached reports whether a block of fn has been run.
func (l *Log) Reached(fn *ir.Func, block int32) bool {
	b := l.blocks[fn]
	return b != nil && (b.reached[block] || b.forced[block])
}

// ForgetReached takes fn for one that no run has come to.
func (l *Log) ForgetReached(fn *ir.Func) { delete(l.blocks, fn) }

func (l *Log) blocksOf(fn *ir.Func) *blockLog {
	if l.blocks[fn] == nil {
		l.blocks[fn] = &blockLog{reached: make([]bool, len(fn.Blocks)), forced: make([]bool, len(fn.Blocks))}
	}
	return l.blocks[fn]
}

func (l *Log) noteCompared(v *Value) {
	if literal := v.Literal(); literal != nil {
		l.Compared[literal] = true
	} else if v.Origin.IsValid() {
		l.Used[v.Origin.Instr] = true
	}
}

// maxLateStores bounds the stores that are kept for one slot.
const maxLateStores = 64

func (l *Log) noteStore(origin, at Site, slot Slot) {
	if !origin.IsValid() || origin.Frame == at.Frame || at.Instr.Literal != 0 {
		return
	}
	slot.Origin = origin.Instr
	if store := (LateStore{origin, at}); len(l.Later[slot]) < maxLateStores && !l.stores[store] {
		l.stores[store] = true
		l.Later[slot] = append(l.Later[slot], store)
	}
}
