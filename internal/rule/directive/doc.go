// Package directive reads the comments that are addressed to adcplint, and
// applies them to findings. It runs inside the analyzer, so that the command,
// go vet and golangci-lint hide the same findings.
package directive

// Rule is the name under which faulty directives are reported.
const Rule = "directive"

// Doc is the manual of Rule.
const Doc = `report an //adcplint: comment that is faulty or has no effect

To hide a finding, name its rule and say why:

	//adcplint:ignore retryrange,recoveryclass agreed with our only buyer

At the end of a line, the comment covers that line. On a line of its own, it
covers the whole statement, declaration, case or literal element directly below
it, and above the package clause the whole file. //nolint:adcplint hides the
findings of every rule, as far as it reaches in golangci-lint. Either hides a
finding where it covers the finding's own place, or one error where it covers
the place where that error starts. On a helper or an edge that other errors only
pass through, it hides nothing of theirs.

To accept code that adcplint could not follow, name coverage in place of a rule:

	//adcplint:ignore coverage the contract tests check this handler

To have a type of your own checked as an AdCP error, put //adcplint:error in
the comment above its declaration.

These are warnings: an ignore with no rule, an unknown rule or no reason; an
ignore that hides nothing, since it would hide the next real fault; an unknown
directive, or one with a space after the slashes; and //adcplint:error anywhere
but on a type.`
