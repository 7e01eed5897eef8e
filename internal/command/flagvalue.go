package command

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/adcplint/adcplint/internal/rule/audit"
)

func oneOf[T ~string](target *T, choices ...T) func(string) error {
	return func(text string) error {
		if slices.Contains(choices, T(text)) {
			*target = T(text)
			return nil
		}
		names := make([]string, len(choices))
		for i, choice := range choices {
			names[i] = string(choice)
		}
		return fmt.Errorf("choose one of %s", strings.Join(names, ", "))
	}
}

// A complianceLevel is one of the protocol's, or 0 for none.
type complianceLevel int

func (l *complianceLevel) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 || n > len(audit.Row{}.Levels) {
		return errors.New("choose one of 1, 2, 3, or 0 for none")
	}
	*l = complianceLevel(n)
	return nil
}

// A fileName is the value of a flag that names a file.
type fileName string

func (f *fileName) String() string { return string(*f) }

func (f *fileName) Set(name string) error {
	// "-baseline ./..." and "-baseline -test" have lost their file.
	if name == "" || strings.HasPrefix(name, "-") || strings.HasSuffix(name, "...") {
		return errors.New("it needs the name of a file")
	}
	*f = fileName(name)
	return nil
}

func isFileFlag(f *flag.Flag) bool {
	_, ok := f.Value.(*fileName)
	return ok
}

// pruneValue is that of -prune-baseline, which may name the baseline itself.
type pruneValue struct{ *options }

func (pruneValue) IsBoolFlag() bool { return true }

func (p pruneValue) String() string { return strconv.FormatBool(p.options != nil && p.prune) }

func (p pruneValue) Set(text string) error {
	if on, err := strconv.ParseBool(text); err == nil {
		p.prune = on
		return nil
	}
	p.prune = true
	return (*fileName)(&p.baseline).Set(text)
}

// joinPruneFile turns "-prune-baseline FILE" into one argument, since package
// flag gives an optional value no other form. No package pattern is such a file.
func joinPruneFile(args []string) []string {
	for i, arg := range args[:max(len(args)-1, 0)] {
		if (arg == "-prune-baseline" || arg == "--prune-baseline") && !isGoFile(args[i+1]) && isRegular(args[i+1]) {
			return slices.Concat(args[:i], []string{arg + "=" + args[i+1]}, args[i+2:])
		}
	}
	return args
}
