package model

import "github.com/adcplint/adcplint/internal/symex"

// cli evaluates the calls of urfave/cli, which has each flag's default in a struct.
func (l *Libraries) cli(c symex.Call) ([]symex.Outcome, bool) {
	if len(c.Args) == 2 && c.Result.IsScalar() && c.Args[1].Kind == symex.Constant {
		return answer(c, asSetting(c.Result, l.flags[c.Args[1].Const.Text]))
	}
	if len(c.Args) > 0 && !l.m.Initialised {
		l.noteFlags(c, c.Args[0], 0)
	}
	return nil, false
}

// noteFlags finds the flags of a command and of those below it.
func (l *Libraries) noteFlags(c symex.Call, v *symex.Value, depth int) {
	if v.Kind == symex.Pointer {
		v = l.m.Load(c.State, v)
	}
	if v.Kind != symex.Struct || depth > maxSettingsDepth {
		return
	}
	if name, preset := l.m.NamedField(v, "Name"), l.m.NamedField(v, "Value"); name != nil && preset != nil {
		// Two commands may give one name different defaults.
		if other, isTaken := l.flags[name.Const.Text]; isTaken && (other == nil || other.Const != preset.Const) {
			preset = nil
		}
		l.flags[name.Const.Text] = preset
	}
	for _, part := range v.Parts {
		if part != nil && part.Kind == symex.Slice {
			for _, item := range l.m.Elements(c.State, part) {
				l.noteFlags(c, item, depth+1)
			}
		}
	}
}
