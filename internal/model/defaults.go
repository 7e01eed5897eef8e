package model

import (
	"cmp"
	"go/token"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/symex"
)

// Libraries for settings take their defaults from struct tags, or, as viper
// does, from a list by key.

const viperPath = "github.com/spf13/viper"

// maxSettingsDepth bounds the structs around a setting.
const maxSettingsDepth = 5

// A viperKey is the name of a setting in one viper.
type viperKey struct {
	viper int
	name  string
}

// viperOf identifies the viper that a call is to, and returns the call's other arguments.
// The package's own is 0.
func viperOf(c symex.Call) (viper int, args []*symex.Value) {
	switch {
	case !strings.HasPrefix(c.Name, viperPath+" Viper."):
		return 0, c.Args
	case c.Args[0].MadeBy() == viperPath+" GetViper":
		return 0, c.Args[1:]
	}
	return c.Args[0].Symbol(), c.Args[1:]
}

// viper runs the calls that set and that read a single setting.
func (l *Libraries) viper(c symex.Call) ([]symex.Outcome, bool) {
	path, name := ir.Split(c.Name)
	if path != viperPath {
		return nil, false
	}
	name = strings.TrimPrefix(name, "Viper.")
	viper, args := viperOf(c)
	if len(args) == 0 {
		return nil, false
	}
	text, isKnown := args[0].Text()
	switch key := (viperKey{viper, strings.ToLower(text)}); {
	case isKnown && name == "SetDefault" && l.overridden[key]:
		return answer(c, symex.TupleOf())
	case isKnown && (name == "SetDefault" || name == "Set"):
		l.overridden[key] = name == "Set"
		l.defaults[key] = args[1].Unboxed().Stored(c.At)
		return answer(c, symex.TupleOf())
	case isKnown && strings.HasPrefix(name, "Get"):
		return answer(c, asSetting(c.Result, l.defaults[key]))
	}
	return nil, false
}

// newSettings evaluates a library's function that returns the program's settings, or returns nil.
func (l *Libraries) newSettings(c symex.Call) *symex.Value {
	t := firstResult(c)
	if t.Kind != ir.StructKind || c.Result.Kind != ir.TupleKind || l.m.Program.Package(t.Pkg) == nil || !l.readsTags(c) {
		return nil
	}
	result := l.m.UnknownResult(c).Foreign()
	settings := l.m.PointerTo(c.State, ir.PointerTo(t), l.m.Extract(result, 0, t))
	l.FillDefaults(c, settings)
	return symex.TupleOf(l.m.Load(c.State, settings), l.m.Extract(result, 1, c.Result.Last()))
}

// readsTags reports whether a call may fill in the defaults that struct tags give. A codec
// doesn't, nor does a call in a handler that has an input beside the struct, such as a request.
func (l *Libraries) readsTags(c symex.Call) bool {
	_, isCodec := CodecOf(c.Name)
	inputs := slices.DeleteFunc(slices.Clone(c.Args), func(arg *symex.Value) bool { return arg.Kind == symex.Constant })
	if isCodec || l.m.Initialised && len(inputs) > 1 {
		return false
	}
	return IsThirdParty(c.Name) && RoleOf(c.Name) == Unknown && !rowOf(c.Name).isOpaque
}

// defaultInTag matches default:"5s" under any key with that word, and an option default=5s.
var defaultInTag = lazy.Regexp(`(?i)default:"([^"]*)"|[",] ?default[=:]([^,"]+)`)

// defaultOf returns the default in the tag of a struct's field, or nil.
func (l *Libraries) defaultOf(t *ir.Type, field int) *symex.Value {
	found := defaultInTag().FindStringSubmatch(string(t.Fields[field].RawTag))
	if found == nil {
		return nil
	}
	preset := symex.StringOf(found[1] + found[2])
	if declared := l.m.Program.Declared(t); declared != nil && declared.Fields[field].Pos != 0 {
		return preset.WrittenAs(symex.SiteAt(declared.Package(), declared.Fields[field].Pos), nil)
	}
	return preset
}

// FillDefaults gives the settings that a library has decoded their defaults.
func (l *Libraries) FillDefaults(c symex.Call, target *symex.Value) {
	isTagged := l.readsTags(c)
	if target.Kind != symex.Pointer || !isTagged && c.Name != viperPath+" Unmarshal" && c.Name != viperPath+" Viper.Unmarshal" {
		return
	}
	viper, _ := viperOf(c)
	var fill func(ptr *symex.Value, prefix string, depth int)
	fill = func(ptr *symex.Value, prefix string, depth int) {
		t := ptr.Type.Deref()
		for i, field := range t.Fields {
			key := prefix + settingKey(field.Name, field.RawTag)
			preset := l.defaults[viperKey{viper, key}]
			if isTagged {
				preset = l.defaultOf(t, i)
			}
			switch setting := asSetting(t.FieldType(i), preset); {
			case !token.IsExported(field.Name):
			case setting != nil:
				l.m.SetField(c.State, c.At, ptr, field.Name, setting)
			case t.FieldType(i).Kind == ir.StructKind && depth < maxSettingsDepth:
				fill(ptr.FieldAddress(i), key+".", depth+1)
			}
		}
	}
	fill(target, "", 0)
}

func settingKey(name string, tag reflect.StructTag) string {
	given, _, _ := strings.Cut(tag.Get("mapstructure"), ",")
	return strings.ToLower(cmp.Or(given, name))
}

// asSetting converts a default to the type of its setting. It returns nil for one
// that is empty, and so there to be replaced.
func asSetting(t *ir.Type, preset *symex.Value) *symex.Value {
	if preset == nil || preset.Kind != symex.Constant || preset.Const.IsZero() {
		return nil
	}
	var setting *symex.Value
	if text, isText := preset.Text(); isText && t.Kind == ir.StringKind {
		setting = symex.StringOf(text).As(t)
	} else if n, ok := numberIn(t, preset); ok {
		setting = symex.NumberOf(t, n)
	} else {
		return nil
	}
	setting.Written, setting.Soft = preset.Written, true
	return setting
}

func numberIn(t *ir.Type, preset *symex.Value) (float64, bool) {
	text, isText := preset.Text()
	switch {
	// A type with a name may parse the text in a way of its own.
	case !t.IsNumber(), t.Pkg != "" && !t.IsDuration():
		return 0, false
	case !isText:
		return preset.Number()
	case t.IsDuration():
		d, err := time.ParseDuration(text)
		return float64(d), err == nil
	}
	n, err := strconv.ParseFloat(text, 64)
	return n, err == nil
}
