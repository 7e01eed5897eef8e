package lower

import (
	"cmp"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// layOut orders the blocks that the entry reaches as ir.Func asks, and
// describes each but for its instructions.
func layOut(fn *ssa.Function) ([]*ssa.BasicBlock, []ir.Block) {
	header, depth := loops(fn)
	order := reversePostorder(fn, depth)
	place := make([]int32, len(fn.Blocks))
	for i, b := range order {
		place[b.Index] = int32(i)
	}
	places := func(list []*ssa.BasicBlock) []int32 {
		out := make([]int32, len(list))
		for i, b := range list {
			out[i] = place[b.Index]
		}
		return out
	}
	blocks := make([]ir.Block, len(order))
	for i, b := range order {
		blocks[i] = ir.Block{Preds: places(b.Preds), Succs: places(b.Succs), Loop: ir.NoLoop, Depth: depth[b.Index]}
		if h := header[b.Index]; h != nil {
			blocks[i].Loop = place[h.Index]
		}
	}
	var clock int32
	var number func(*ssa.BasicBlock)
	number = func(b *ssa.BasicBlock) {
		clock++
		blocks[place[b.Index]].Enter = clock
		for _, child := range b.Dominees() {
			number(child)
		}
		blocks[place[b.Index]].Leave = clock
	}
	number(fn.Blocks[0])
	if fn.Recover != nil {
		number(fn.Recover)
	}
	return order, blocks
}

// loops finds each block's innermost natural loop, and how many hold it.
func loops(fn *ssa.Function) (header []*ssa.BasicBlock, depth []int32) {
	header, depth = make([]*ssa.BasicBlock, len(fn.Blocks)), make([]int32, len(fn.Blocks))
	// Outer headers come first, so an inner loop overwrites them.
	for _, h := range fn.DomPreorder() {
		var work []*ssa.BasicBlock
		for _, pred := range h.Preds {
			if h.Dominates(pred) {
				work = append(work, pred)
			}
		}
		if work == nil {
			continue
		}
		header[h.Index] = h
		depth[h.Index]++
		for ; len(work) > 0; work = work[1:] {
			if b := work[0]; header[b.Index] != h {
				header[b.Index] = h
				depth[b.Index]++
				work = append(work, b.Preds...)
			}
		}
	}
	return header, depth
}

func reversePostorder(fn *ssa.Function, depth []int32) []*ssa.BasicBlock {
	var order []*ssa.BasicBlock
	seen := make([]bool, len(fn.Blocks))
	var visit func(*ssa.BasicBlock)
	visit = func(b *ssa.BasicBlock) {
		seen[b.Index] = true
		// What is visited first comes last: a loop's exit, and an else branch.
		succs := slices.Clone(b.Succs)
		slices.Reverse(succs)
		slices.SortStableFunc(succs, func(x, y *ssa.BasicBlock) int { return cmp.Compare(depth[x.Index], depth[y.Index]) })
		for _, succ := range succs {
			if !seen[succ.Index] {
				visit(succ)
			}
		}
		order = append(order, b)
	}
	if fn.Recover != nil {
		visit(fn.Recover)
	}
	visit(fn.Blocks[0])
	slices.Reverse(order)
	return order
}
