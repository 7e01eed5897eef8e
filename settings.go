package adcplint

import (
	"flag"
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/rule/catalog"
	"github.com/adcplint/adcplint/internal/spec"
)

// Settings choose what the analyzer looks at and what it reports. The zero
// value runs every rule on all but test files and generated files.
type Settings struct {
	// Enable names the only rules to run. Empty means all of them.
	Enable []string `json:"enable"`
	// Disable names rules to leave out.
	Disable []string `json:"disable"`
	// Types names further AdCP error types, each as import/path.Name,
	// package.Name or Name.
	Types []string `json:"types"`
	// AllowCodes lists the seller's own codes, which errorcode accepts.
	AllowCodes []string `json:"allow-codes"`
	// Test brings in test files.
	Test bool `json:"test"`
	// Generated brings in generated files.
	Generated bool `json:"generated"`
	// NoWarnings leaves out the findings of level warning.
	NoWarnings bool `json:"no-warnings"`
	// AdCP names the release that the seller implements, such as "3.1". Empty
	// means 3.2.
	AdCP string `json:"adcp"`

	why rule.Line
}

func (s *Settings) bind(flags *flag.FlagSet) {
	flags.Var(list{&s.Enable, checkRule}, "enable", "run only these `rules`, separated by commas")
	flags.Var(list{&s.Disable, checkRule}, "disable", "leave out these `rules`")
	flags.Var(list{&s.Types, checkType}, "types", "treat these `types` (import/path.Name) as AdCP errors")
	flags.Var(list{&s.AllowCodes, checkCode}, "allow-codes", "accept these `codes` of your own")
	flags.Var(release{&s.AdCP}, "adcp", "the AdCP `release` that the seller implements (default "+spec.DefaultRelease.String()+")")
	// The drivers of x/tools keep the name "test" for themselves.
	flags.BoolVar(&s.Test, "test-files", s.Test, "check test files too")
	flags.BoolVar(&s.Generated, "generated", s.Generated, "check generated files too")
	flags.Var(&s.why, "why", "tell what became of the errors at this `file:line`")
	flags.BoolVar(&s.NoWarnings, "no-warnings", s.NoWarnings, "leave out warnings")
}

func (s *Settings) validate() error {
	for _, l := range []list{{&s.Enable, checkRule}, {&s.Disable, checkRule}, {&s.Types, checkType}, {&s.AllowCodes, checkCode}} {
		for _, item := range *l.items {
			if err := l.check(item); err != nil {
				return err
			}
		}
	}
	_, err := spec.ParseRelease(s.AdCP)
	return err
}

func (s *Settings) runs(name string) bool {
	return (len(s.Enable) == 0 || slices.Contains(s.Enable, name)) && !slices.Contains(s.Disable, name)
}

func checkRule(name string) error {
	if !slices.Contains(catalog.Names(), name) {
		return fmt.Errorf("unknown rule %q; the rules are %s", name, strings.Join(catalog.Names(), ", "))
	}
	return nil
}

func checkType(name string) error {
	if !token.IsIdentifier(name[strings.LastIndexByte(name, '.')+1:]) || strings.HasPrefix(name, "*") {
		return fmt.Errorf("%q is no type name; write import/path.Name", name)
	}
	return nil
}

func checkCode(code string) error {
	if code == "" || strings.ContainsAny(code, ", \t") {
		return fmt.Errorf("%q is no error code", code)
	}
	return nil
}

// list is a flag that takes items separated by commas, and may be repeated.
type list struct {
	items *[]string
	check func(string) error
}

func (l list) String() string {
	if l.items == nil {
		return ""
	}
	return strings.Join(*l.items, ",")
}

func (l list) Set(text string) error {
	for item := range strings.SplitSeq(text, ",") {
		if item = strings.TrimSpace(item); item == "" {
			continue
		}
		if err := l.check(item); err != nil {
			return err
		}
		*l.items = append(slices.Clip(*l.items), item)
	}
	return nil
}

// release is a flag that takes the name of an AdCP release.
type release struct{ name *string }

func (r release) String() string {
	if r.name == nil {
		return ""
	}
	return *r.name
}

func (r release) Set(name string) error {
	if _, err := spec.ParseRelease(name); err != nil {
		return err
	}
	*r.name = name
	return nil
}
