package model

import "github.com/adcplint/adcplint/internal/symex"

// flagModels give a flag its default.
func flagModels() map[string]native {
	models := make(map[string]native)
	for _, prefix := range []string{"flag ", "flag FlagSet.", "github.com/spf13/pflag ", "github.com/spf13/pflag FlagSet."} {
		for _, kind := range []string{"Bool", "Duration", "Float64", "Int", "Int64", "String", "Uint"} {
			models[prefix+kind] = yields(func(m *symex.Machine, c symex.Call) *symex.Value {
				return m.PointerTo(c.State, c.Result, flagValue(m, c))
			})
			models[prefix+kind+"Var"] = yields(func(m *symex.Machine, c symex.Call) *symex.Value {
				if ptr := m.Address(c.State, c.Args[len(c.Args)-4]); ptr != nil {
					m.Put(c.State, ptr, flagValue(m, c))
				}
				return symex.TupleOf()
			})
		}
	}
	return models
}

// flagValue is the default of a flag, unless that is empty, and so there to be replaced.
func flagValue(m *symex.Machine, c symex.Call) *symex.Value {
	preset := c.Args[len(c.Args)-2]
	if preset.Const.IsZero() {
		return m.Input(preset.Type, c.At)
	}
	preset = preset.Stored(c.At)
	preset.Soft = true
	return preset
}
