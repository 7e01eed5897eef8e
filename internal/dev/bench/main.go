// Bench measures adcplint against its targets and prints the table of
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
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/dev/bench/monorepo"
)

// A bench holds the options of a run, and the programs that it compares.
type bench struct {
	plain, seller string
	shape         monorepo.Shape
	runs          int
	// scratch is removed at the end.
	scratch           string
	adcplint, idlevet string
}

// A part is a group of rows.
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
	flag.StringVar(&b.seller, "seller", "", "also measure the seller in this `folder`")
	flag.IntVar(&b.shape.Services, "services", 20, "generated packages that build errors")
	flag.IntVar(&b.shape.Sites, "sites", 30, "errors in each of them")
	flag.IntVar(&b.shape.PerFunction, "per-function", 5, "errors in one function")
	flag.IntVar(&b.shape.Bystanders, "bystanders", 200, "generated packages that have nothing to do with AdCP")
	flag.IntVar(&b.runs, "runs", 5, "runs of each quick measurement, whose median counts")
	only := flag.String("parts", "command,growth,vet,rerun,golangci", "the `parts` to measure")
	write := flag.String("write", "", "only write the generated seller to this `folder`")
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	var err error
	switch {
	case flag.NArg() > 0:
		err = fmt.Errorf("unexpected argument %q; name a folder with -plain or -seller", flag.Arg(0))
	case b.runs < 1:
		err = errors.New("-runs must be at least 1")
	case *write != "":
		err = monorepo.WriteModule(*write, b.shape)
	default:
		err = b.run(ctx, strings.Split(*only, ","))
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
	subjects, err := b.subjects()
	if err != nil {
		return err
	}
	printHeader()
	for _, p := range chosen {
		if err := p.measure(b, ctx, subjects); err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
	}
	return nil
}
