// Bench measures adcplint against yardsticks and prints the table of
// docs/performance.md. Run it in adcplint's source:
//
//	go run ./internal/dev/bench [flags]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"regexp"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/dev/bench/monorepo"
)

// A bench holds the options of a run, and the programs that it compares.
type bench struct {
	plain, types string
	sellers      []string
	shape        monorepo.Shape
	runs         int
	only         regexp.Regexp
	// scratch is removed at the end.
	scratch           string
	adcplint, idlevet string
	table             table
}

// A part is a group of measurements.
type part struct {
	name    string
	measure func(*bench, context.Context, []subject) error
}

var parts = []part{
	{"command", (*bench).command},
	{"growth", (*bench).growth},
	{"vet", (*bench).vet},
	{"rerun", (*bench).rerun},
	{"golangci", (*bench).golangci},
}

func main() {
	var b bench
	flag.StringVar(&b.plain, "plain", "", "also measure the module in this `folder`, which has no AdCP errors, and a copy of it with a seller added")
	flag.StringVar(&b.types, "types", "", "also measure the module of -plain with these `types` (import/path.Name) marked as AdCP errors")
	flag.Func("seller", "also measure the service in this `folder`, which has AdCP errors; may be repeated", func(dir string) error {
		b.sellers = append(b.sellers, dir)
		return nil
	})
	flag.IntVar(&b.shape.Services, "services", 20, "generated packages in which errors start")
	flag.IntVar(&b.shape.Errors, "errors", 30, "errors in each of them")
	flag.IntVar(&b.shape.Layers, "layers", 3, "decorators between a service and the edge")
	flag.IntVar(&b.shape.Filters, "filters", 0, "functions in each service that build a query and pass a store's error on")
	flag.IntVar(&b.shape.Rows, "rows", 40, "rows of the edge's table")
	flag.IntVar(&b.shape.Bystanders, "bystanders", 200, "generated packages that have nothing to do with AdCP")
	flag.IntVar(&b.runs, "runs", 5, "runs of each measurement, whose median counts; at most 3 for growth")
	flag.TextVar(&b.only, "only", regexp.MustCompile(""), "measure only the modules and the kinds of growth whose name matches this `pattern`")
	names := flag.String("parts", "command,growth,vet,rerun,golangci", "the `parts` to measure")
	write := flag.String("write", "", "only write the generated seller to this `folder`")
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	var err error
	switch {
	case flag.NArg() > 0:
		err = fmt.Errorf("unexpected argument %q; name a folder with -plain or -seller", flag.Arg(0))
	case b.runs < 1:
		err = errors.New("-runs must be at least 1")
	case b.types != "" && b.plain == "":
		err = errors.New("-types needs a module, named with -plain")
	case *write != "":
		err = monorepo.WriteModule(*write, b.shape)
	default:
		err = b.run(ctx, strings.Split(*names, ","))
	}
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(ctx context.Context, names []string) (err error) {
	var chosen []part
	for _, name := range names {
		i := slices.IndexFunc(parts, func(p part) bool { return p.name == name })
		if i < 0 {
			return fmt.Errorf("unknown part %q; -h lists them", name)
		}
		chosen = append(chosen, parts[i])
	}
	if b.scratch, err = os.MkdirTemp("", "adcplint-bench"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.scratch)) }()

	if err := b.buildPrograms(ctx); err != nil {
		return err
	}
	subjects, err := b.subjects(ctx)
	if err != nil {
		return err
	}
	// What was measured is printed even if a later part fails.
	defer func() { err = errors.Join(err, b.table.writeMarkdown(os.Stdout)) }()
	for _, p := range chosen {
		fmt.Fprintln(os.Stderr, "bench: measuring", p.name)
		if err := p.measure(b, ctx, subjects); err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
	}
	return nil
}
