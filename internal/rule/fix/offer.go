package fix

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/spec"
)

// An offer holds what a package declares that a fix may use, in order of name.
type offer struct {
	// constants are the string constants, by value.
	constants map[string][]*types.Const
	// pointerHelpers return a pointer to a copy of their one argument.
	pointerHelpers []*types.Func
}

func (f *Fixer) offerOf(pkg *types.Package) *offer {
	if known := f.offers[pkg]; known != nil {
		return known
	}
	found := &offer{constants: map[string][]*types.Const{}}
	for _, name := range pkg.Scope().Names() {
		switch object := pkg.Scope().Lookup(name).(type) {
		case *types.Const:
			if object.Val().Kind() == constant.String {
				value := constant.StringVal(object.Val())
				found.constants[value] = append(found.constants[value], object)
			}
		case *types.Func:
			if f.isPointerHelper(object) {
				found.pointerHelpers = append(found.pointerHelpers, object)
			}
		}
	}
	f.offers[pkg] = found
	return found
}

// isProtocolWord reports whether c stands for value as AdCP means it, and
// doesn't just happen to equal it, as a job's state "terminal" does.
func (o *offer) isProtocolWord(c *types.Const, value string) bool {
	name := strings.ToLower(c.Name())
	if !spec.IsClass(value) {
		return isCode(value) || strings.Contains(name, string(spec.KeyField))
	}
	if strings.Contains(name, string(spec.KeyRecovery)) {
		return true
	}
	// Only AdCP says "correctable", so trust what is declared along with that.
	return slices.ContainsFunc(o.constants[string(spec.Correctable)], func(sibling *types.Const) bool {
		return types.Identical(sibling.Type(), c.Type())
	})
}

var pointerHelperName = lazy.Regexp(`(?i:ptr|pointer)|^(To|Of|Ref|String)$`)

func (f *Fixer) isPointerHelper(fn *types.Func) bool {
	signature := fn.Signature()
	if signature.Params().Len() != 1 || signature.Results().Len() != 1 || signature.TypeParams().Len() > 1 ||
		!types.Identical(signature.Results().At(0).Type(), types.NewPointer(signature.Params().At(0).Type())) {
		return false
	}
	if fn.Pkg() != f.pass.Pkg {
		// Its body is out of sight.
		return pointerHelperName().MatchString(fn.Name())
	}
	s, ok := f.siteAt(fn.Pos())
	if !ok {
		return false
	}
	decl, ok := s.Parent().Node().(*ast.FuncDecl)
	if !ok || decl.Body == nil || len(decl.Body.List) != 1 {
		return false
	}
	only, ok := decl.Body.List[0].(*ast.ReturnStmt)
	if !ok || len(only.Results) != 1 {
		return false
	}
	address, ok := only.Results[0].(*ast.UnaryExpr)
	return ok && address.Op == token.AND && s.objectOf(address.X) == signature.Params().At(0)
}
