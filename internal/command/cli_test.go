package command

import (
	"context"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/adcplint/adcplint/internal/command/report"
	"github.com/adcplint/adcplint/internal/rule/audit"
)

func TestEveryFlagIsDocumented(t *testing.T) {
	manual, err := os.ReadFile("../../docs/command.md")
	if err != nil {
		t.Fatal(err)
	}
	opts, err := parseOptions(nil)
	if err != nil {
		t.Fatal(err)
	}
	opts.flags().VisitAll(func(f *flag.Flag) {
		if !strings.Contains(usage(), "\n  -"+f.Name+" ") || !strings.Contains(string(manual), "| `-"+f.Name) {
			t.Errorf("-%s is missing from usage.txt or docs/command.md", f.Name)
		}
	})
}

func TestVerdict(t *testing.T) {
	with := func(level audit.Level, problems ...string) report.Report {
		return report.Report{Checked: 1, Findings: []report.Finding{{Finding: audit.Finding{Level: level}}}, Problems: problems}
	}
	unjudged := []report.Gap{{Gap: audit.Gap{Unjudged: true}}}
	for _, c := range []struct {
		args   string
		report report.Report
		want   int
	}{
		{"", with(audit.Error), exitFindings},
		{"", with(audit.Warning), exitPass},
		{"-fail-on=warning", with(audit.Warning), exitFindings},
		{"", with(audit.Error, "panic"), exitProblem},
		{"-inventory", with(audit.Error), exitPass},
		{"-inventory", with(audit.Error, "panic"), exitProblem},
		{"-write-baseline=b", with(audit.Error), exitPass},
		{"-require-errors", report.Report{}, exitFindings},
		{"-require-errors", report.Report{NotFollowed: make([]report.Gap, 1)}, exitFindings},
		{"", report.Report{Checked: 1, NotFollowed: unjudged}, exitProblem},
		{"-inventory", report.Report{Checked: 1, NotFollowed: unjudged}, exitProblem},
		{"-require-errors", report.Report{Helpers: 2}, exitFindings},
		{"", report.Report{NotFollowed: make([]report.Gap, 1)}, exitPass},
		{"-require-coverage", report.Report{NotFollowed: make([]report.Gap, 1)}, exitFindings},
		{"-require-coverage", report.Report{Checked: 1, NotFollowed: unjudged}, exitProblem},
		{"-require-coverage", report.Report{Checked: 1}, exitPass},
	} {
		opts, err := parseOptions(strings.Fields(c.args))
		if err != nil {
			t.Fatal(err)
		}
		run := &checker{options: opts}
		run.demand(&c.report)
		if got := run.verdict(&c.report); got != c.want {
			t.Errorf("%q on %+v: exit %d, want %d", c.args, c.report, got, c.want)
		}
	}
}

func TestInterruptWritesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	path := filepath.Join(t.TempDir(), "baseline.json")
	var stdout, stderr strings.Builder
	code := run(ctx, []string{"-write-baseline", path, "."}, &stdout, &stderr)
	if code != exitInterrupted || stdout.Len() > 0 || stderr.String() != "adcplint: interrupted\n" || exists(path) {
		t.Errorf("exit %d, stdout %q, stderr %q, baseline written: %v", code, &stdout, &stderr, exists(path))
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("disk full") }

func TestLostOutputFailsTheRun(t *testing.T) {
	var stderr strings.Builder
	if code := run(t.Context(), []string{"-format=json", "unsafe"}, fullDisk{}, &stderr); code != exitProblem || !strings.Contains(stderr.String(), "disk full") {
		t.Errorf("exit %d, stderr %q", code, &stderr)
	}
}

func TestSayKeepsTextAsText(t *testing.T) {
	var got strings.Builder
	say(&got, "a\x1b[2J\r\n::error::b\n")
	if want := "adcplint: a\\x1b[2J\n        | ::error::b\n"; got.String() != want {
		t.Errorf("got %q, want %q", &got, want)
	}
}

func TestProgressWaitsThenWipesItsLine(t *testing.T) {
	p := &progress{stopped: make(chan struct{})}
	var got strings.Builder
	var waits []time.Duration
	p.draw(&got, func(wait time.Duration) <-chan time.Time {
		tick := make(chan time.Time)
		switch waits = append(waits, wait); len(waits) {
		case 1:
			close(tick)
		case 2:
			p.update(3, 9)
			close(tick)
		default:
			p.stop()
		}
		return tick
	})
	const last = "adcplint: analysed 3 of 9 packages"
	want := "\radcplint: loading packages\r" + last + "\r" + strings.Repeat(" ", len(last)) + "\r"
	if got.String() != want || waits[0] != 2*time.Second {
		t.Errorf("drew %q after waits of %v", &got, waits)
	}
}
