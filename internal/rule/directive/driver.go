package directive

import "golang.org/x/tools/go/analysis"

// driverFlag is a flag because an analyzer has no other place for a mark.
const driverFlag = "driver-applies-nolint"

// LeaveNolintToDriver keeps the findings under a //nolint in the
// passes of a. golangci-lint must hide those itself, or its nolintlint takes
// the comment for unused and has --fix delete it.
func LeaveNolintToDriver(a *analysis.Analyzer) {
	a.Flags.Bool(driverFlag, true, "the driver hides the findings under //nolint")
}

// DriverAppliesNolint reports whether LeaveNolintToDriver was called on a.
func DriverAppliesNolint(a *analysis.Analyzer) bool {
	return a.Flags.Lookup(driverFlag) != nil
}
