// Package golangci registers adcplint as a module plugin of golangci-lint.
// Its settings are the JSON form of [adcplint.Settings].
package golangci

import (
	"fmt"
	"maps"
	"reflect"
	"strconv"
	"strings"

	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint"
	"github.com/adcplint/adcplint/internal/code/collect"
	"github.com/adcplint/adcplint/internal/rule/directive"
)

func init() {
	register.Plugin(adcplint.Analyzer.Name, newPlugin)
}

type plugin struct{ analyzer *analysis.Analyzer }

func newPlugin(raw any) (register.LinterPlugin, error) {
	settings, err := register.DecodeSettings[adcplint.Settings](withReleaseAsText(raw))
	if err != nil {
		return nil, fmt.Errorf("%w; the settings are %s", err, settingNames())
	}
	analyzer, err := adcplint.New(settings)
	if err != nil {
		return nil, err
	}
	directive.LeaveNolintToDriver(analyzer)
	collect.Postpone(analyzer)
	return plugin{analyzer}, nil
}

// withReleaseAsText undoes YAML's reading of an unquoted release as a number.
func withReleaseAsText(raw any) any {
	const key = "adcp"
	settings, _ := raw.(map[string]any)
	var text string
	switch number := settings[key].(type) {
	case int:
		text = strconv.Itoa(number)
	case float64:
		if text = strconv.FormatFloat(number, 'f', -1, 64); !strings.Contains(text, ".") {
			text += ".0"
		}
	default:
		return raw
	}
	settings = maps.Clone(settings)
	settings[key] = text
	return settings
}

func settingNames() string {
	var names []string
	for field := range reflect.TypeFor[adcplint.Settings]().Fields() {
		names = append(names, field.Tag.Get("json"))
	}
	return strings.Join(names, ", ")
}

func (p plugin) BuildAnalyzers() ([]*analysis.Analyzer, error) {
	return []*analysis.Analyzer{p.analyzer}, nil
}

func (plugin) GetLoadMode() string { return register.LoadModeTypesInfo }
