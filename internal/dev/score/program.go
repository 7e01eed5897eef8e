package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// generator is the file that writes the rest of a program that is too large to keep.
const generator = "generate.go"

var programLabel = regexp.MustCompile(`(?m)^// expect: (.*)$`)

// scorePrograms checks each folder GROUP/NAME by itself. Those in internal are
// code that the programs share.
func scorePrograms(ctx context.Context, s *scorer, name, dir string) (*tally, error) {
	folders, err := fs.Glob(os.DirFS(dir), "*/*")
	if err != nil {
		return nil, err
	}
	t := new(tally)
	for _, folder := range folders {
		trial := path.Join(name, folder)
		if path.Dir(folder) == "internal" || !s.wants(trial) {
			continue
		}
		kind, detail, err := judgeProgram(ctx, s.linter, filepath.Join(dir, folder))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", folder, err)
		}
		t.count(programsRight, kind == "")
		if kind != "" {
			t.report(problem{kind: kind, trial: trial, detail: detail})
		}
	}
	return t, nil
}

// judgeProgram returns the worst problem with a program, or no kind.
func judgeProgram(ctx context.Context, l linter, dir string) (kind problemKind, detail string, err error) {
	wanted, err := expectedOfProgram(dir)
	if err != nil {
		return "", "", err
	}
	if err := generate(ctx, dir); err != nil {
		return "", "", err
	}
	found, err := l.findings(ctx, dir)
	if incomplete, ok := errors.AsType[*incompleteError](err); ok {
		return failed, incomplete.reason, nil
	} else if err != nil {
		return "", "", err
	}
	for _, f := range found {
		if !slices.Contains(slices.Concat(wanted...), f.rule) {
			return falseAlarm, f.String(), nil
		}
	}
	for _, rules := range wanted {
		if !slices.ContainsFunc(found, func(f finding) bool { return slices.Contains(rules, f.rule) }) {
			return missed, strings.Join(rules, " or "), nil
		}
	}
	return "", "", nil
}

// expectedOfProgram reads a label such as "a, b or c". One rule of each list must report.
func expectedOfProgram(dir string) ([][]string, error) {
	files, err := parseTree(dir)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(files, func(f sourceFile) bool { return programLabel.Match(f.text) })
	if i < 0 {
		return nil, errors.New("no file has a line // expect: RULES")
	}
	var wanted [][]string
	if text := string(programLabel.FindSubmatch(files[i].text)[1]); text != "nothing" {
		for rules := range strings.SplitSeq(text, ", ") {
			wanted = append(wanted, strings.Split(rules, " or "))
		}
	}
	return wanted, nil
}

func generate(ctx context.Context, dir string) error {
	path := filepath.Join(dir, generator)
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	cmd := exec.CommandContext(ctx, "go", "run", generator)
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", generator, err, output)
	}
	return os.Remove(path) // it is no part of the program
}
