package fix

import (
	"go/constant"
	"go/types"
	"slices"

	"github.com/adcplint/adcplint/internal/code/jsontag"
	"github.com/adcplint/adcplint/internal/spec"
)

// maxEmbedding also ends the search in a type that embeds itself.
const maxEmbedding = 5

// fieldPath returns the field indexes that lead from the struct t, through
// embedded structs, to the one field that is sent as key and that pkg can set.
func fieldPath(t types.Type, key spec.Key, pkg *types.Package) []int {
	type route struct {
		t    types.Type
		path []int
	}
	level := []route{{t: t}}
	for range maxEmbedding {
		var next []route
		var byTag, byName, byType [][]int
		for _, r := range level {
			fields, ok := deref(r.t).Underlying().(*types.Struct)
			if !ok {
				continue
			}
			for i := range fields.NumFields() {
				field, tag := fields.Field(i), jsontag.Parse(fields.Tag(i))
				path := append(slices.Clone(r.path), i)
				like, _ := spec.KeyLike(field.Name())
				switch {
				case !field.Exported() && field.Pkg() != pkg:
				case spec.Key(tag.Name) == key && field.Exported():
					byTag = append(byTag, path)
				case like == key && goNameCounts(r.t, fields, i):
					byName = append(byName, path)
				case key == spec.KeyRecovery && !hasJSONTags(fields) && isClassType(field.Type()):
					byType = append(byType, path)
				case field.Embedded() && tag.Name == "" && !tag.Skip:
					next = append(next, route{field.Type(), path})
				}
			}
		}
		for _, found := range [][][]int{byTag, byName, byType} {
			if len(found) == 1 {
				return found[0]
			} else if len(found) > 1 {
				return nil
			}
		}
		level = next
	}
	return nil
}

// isClassType reports whether t has a constant "correctable", which only AdCP
// says. A table's row may call such a field anything.
func isClassType(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	if !ok || !isBasic(named, types.IsString) {
		return false
	}
	scope := named.Obj().Pkg().Scope()
	return slices.ContainsFunc(scope.Names(), func(name string) bool {
		c, ok := scope.Lookup(name).(*types.Const)
		return ok && types.Identical(c.Type(), named) && constant.StringVal(c.Val()) == string(spec.Correctable)
	})
}

// goNameCounts reports whether field i of t is known by its Go name, rather
// than renamed or hidden from encoding/json.
func goNameCounts(t types.Type, fields *types.Struct, i int) bool {
	if tag := jsontag.Parse(fields.Tag(i)); marshalsItself(t) || tag.Name == "" && !tag.Skip && fields.Field(i).Exported() {
		return true
	}
	// A struct with no tags at all is mapped to the wire elsewhere.
	return !hasJSONTags(fields)
}

func hasJSONTags(fields *types.Struct) bool {
	for i := range fields.NumFields() {
		if jsontag.Parse(fields.Tag(i)).Present {
			return true
		}
	}
	return false
}
