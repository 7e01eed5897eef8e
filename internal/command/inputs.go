package command

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/adcplint/adcplint/internal/command/baseline"
	"github.com/adcplint/adcplint/internal/command/config"
	"github.com/adcplint/adcplint/internal/command/report"
)

// A namedFile is a file, with the flag that names it.
type namedFile struct{ flag, path string }

// outputFiles lists the files that the run is to write.
func (o *options) outputFiles() []namedFile {
	files := []namedFile{{"sarif-file", o.sarifFile}, {"summary-file", o.summaryFile}, {"write-baseline", o.writeBaseline}}
	return slices.DeleteFunc(files, func(f namedFile) bool { return f.path == "" })
}

// checkOutputs refuses an output file that would replace an input, or another output.
func (o *options) checkOutputs() error {
	taken := []namedFile{{"baseline", o.baseline}, {"config", o.config}}
	for _, out := range o.outputFiles() {
		for _, other := range taken {
			if other.path != "" && isSameFile(out.path, other.path) {
				return fmt.Errorf("-%s names %s, which is the file of -%s; choose another", out.flag, out.path, other.flag)
			}
		}
		// Whether a baseline can replace a file depends on what that holds, if anything.
		info, err := os.Stat(out.path)
		isDecidedByContent := out.flag == "write-baseline" && err == nil && info.Size() > 0
		if what := kindOfInput(out.path); what != "" && !isDecidedByContent {
			return fmt.Errorf("-%s doesn't write to %s, as %s is", out.flag, what, out.path)
		}
		taken = append(taken, out)
	}
	return nil
}

// kindOfInput says what a file is to some run of adcplint, or returns "".
func kindOfInput(path string) string {
	for _, name := range []string{filepath.Base(path), filepath.Base(report.Resolve(path))} {
		switch {
		case isGoFile(name):
			return "a Go file"
		case slices.Contains([]string{"go.mod", "go.sum", "go.work", "go.work.sum", "modules.txt"}, name):
			return "a file of the go command"
		case slices.Contains(config.Names, name):
			return "a settings file"
		}
	}
	if isRegular(path) && baseline.IsIn(path) {
		return "a baseline"
	}
	return ""
}

// spareInputs drops each report file that the analysis has read, such as one
// that the code embeds, and makes it a problem.
func (c *checker) spareInputs(r *report.Report) {
	for _, path := range []*string{&c.sarifFile, &c.summaryFile} {
		if isRegular(*path) && slices.ContainsFunc(c.seen.files.Inputs(), func(input string) bool { return isSameFile(*path, input) }) {
			r.Problems = append(r.Problems, fmt.Sprintf("%s was not written, since the checked code reads it; choose another file", *path))
			*path = ""
		}
	}
}

// isSameFile also holds for two names of a file that is yet to be made. A device,
// such as /dev/stdout, can take several outputs.
func isSameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
	}
	dirA, errA := os.Stat(filepath.Dir(a))
	dirB, errB := os.Stat(filepath.Dir(b))
	return errA == nil && errB == nil && os.SameFile(dirA, dirB) && filepath.Base(a) == filepath.Base(b)
}
