package symex

import "slices"

// A validator that appends to a list of errors has a path for each error that it may have found
// so far, through each of its further checks. In a crowd those lists become one, with a set for
// each class of error. That gives up how many errors there are, and their order.

// A classedList has the errors of a list by their class.
type classedList struct {
	classes []errorClass
	errs    map[errorClass][]*Value
}

// classed returns nil unless v is a list with errors that are surely there.
// One of which nothing is known is left out beside those.
func (j joiner) classed(s *State, v *Value) *classedList {
	if v == nil || v.Kind != Slice || v.IsBoxed() || v.IsShared() || !elemType(v.Type).IsError() {
		return nil
	}
	key := Outcome{State: s, Value: v}
	list, ok := j.lists[key]
	if !ok {
		list = j.byClass(s, j.Elements(s, v))
		j.lists[key] = list
	}
	return list
}

func (j joiner) byClass(s *State, errs []*Value) *classedList {
	list := &classedList{errs: make(map[errorClass][]*Value)}
	for _, err := range errs {
		if !j.IsFailure(s, err) {
			if err.Taint != 0 {
				return nil
			}
			continue
		}
		class := j.classOf(s, err)
		if list.errs[class] = append(list.errs[class], err); len(list.errs[class]) == 1 {
			list.classes = append(list.classes, class)
		}
	}
	if list.classes == nil {
		return nil
	}
	return list
}

// areErrorLists reports whether u and v are lists with the same classes of errors.
func (j joiner) areErrorLists(u, v *Value) bool {
	ours, theirs := j.classed(j.s, u), j.classed(j.other, v)
	return ours != nil && theirs != nil && len(ours.classes) == len(theirs.classes) &&
		!slices.ContainsFunc(ours.classes, func(class errorClass) bool { return theirs.errs[class] == nil })
}

// gatherLists returns what stands for two such lists.
func (j joiner) gatherLists(u, v *Value) *Value {
	ours, theirs := j.classed(j.s, u), j.classed(j.other, v)
	return j.SliceOf(j.s, u.Type, mapped(ours.classes, func(class errorClass) *Value { return j.gather(ours.errs[class], theirs.errs[class]) }))
}

// errorLists returns the live registers in which the first path of a crowd has such a list.
func (f *activity) errorLists(j joiner, b int32) (regs []int) {
	if !j.isCrowd {
		return nil
	}
	for reg, v := range j.s.regs.All() {
		if v.Kind == Slice && reg >= f.fn.FirstInstr() && f.isLive(reg, b) && j.classed(j.s, v) != nil {
			regs = append(regs, reg)
		}
	}
	return regs
}
