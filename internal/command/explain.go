package command

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/rule/catalog"
	"github.com/adcplint/adcplint/internal/rule/directive"
	"github.com/adcplint/adcplint/internal/spec"
)

// codesTopic is what -explain takes for the list of codes.
const codesTopic = "codes"

// explain returns what -explain prints for a rule, a code or codesTopic.
func explain(topic string, release spec.Release) (string, error) {
	if manual := manualOf(topic); manual != "" {
		return manual, nil
	}
	code, isCertain := release.Nearest(topic)
	switch _, isCode := spec.ClassOf(topic); {
	case topic == codesTopic:
		return listCodes(release), nil
	case isCode:
		return explainCode(topic, release), nil
	case isCertain:
		return explainCode(code, release), nil
	case topic != strings.ToLower(topic):
		advice := "-explain codes lists those that are"
		if code == "" {
			code = spec.Alternatives(release.Fitting(topic, "", ""))
		}
		if code != "" {
			advice = code + " may fit, and " + advice
		}
		return "", fmt.Errorf("code %q is not published; %s", topic, advice)
	}
	rules := append(catalog.Names(), directive.Rule)
	return "", fmt.Errorf("unknown rule %q; -explain takes an error code, the word %s, or one of %s", topic, codesTopic, strings.Join(rules, ", "))
}

// manualOf returns the manual of a rule, or "". That of directives tells of coverage too.
func manualOf(rule string) string {
	for _, manual := range manuals() {
		if manual.Rule == rule || manual.Rule == directive.Rule && rule == audit.Coverage {
			return strings.TrimSpace(manual.Doc) + "\n"
		}
	}
	return ""
}

func listCodes(release spec.Release) string {
	rows := []string{"CODE\tRECOVERY\tSINCE\tNOTES"}
	for _, code := range release.Codes() {
		class, _ := spec.ClassOf(code)
		var notes []string
		for _, d := range demandsOf(code, release) {
			notes = append(notes, d.note)
		}
		rows = append(rows, fmt.Sprintf("%s\t%s\t%s\t%s", code, class, spec.FirstRelease(code), strings.Join(notes, ", ")))
	}
	return fmt.Sprintf("The error codes of AdCP %s. A code of your own has the form X_{VENDOR}_{CODE}.\n\n%s", release, aligned(rows))
}

func explainCode(code string, release spec.Release) string {
	class, _ := spec.ClassOf(code)
	first := spec.FirstRelease(code)
	text := fmt.Sprintf("%s is %s: %s.\nIt was first published in AdCP %s.\n", code, class, class.Meaning(), first)
	if other, differs := spec.SecondClass(code); differs {
		text += fmt.Sprintf("In some cases it is %s.\n", other)
	}
	if !slices.Contains(release.Codes(), code) {
		text, release = text+fmt.Sprintf("AdCP %s doesn't have it.\n", release), first
	}
	if demands := demandsOf(code, release); demands != nil {
		text += fmt.Sprintf("\nIn AdCP %s:\n", release)
		for _, d := range demands {
			text += "  - " + d.sentence + "\n"
		}
	}
	verb := "must"
	if spec.OnlyRecommendsDetails(code) {
		verb = "should"
	}
	for _, rule := range release.DetailsRules(code) {
		text += fmt.Sprintf("\nIts details%s %s follow this in AdCP %s:\n%s", describeConditions(rule.When), verb, release, describeKeys(rule))
	}
	return text
}

// A demand is something that a release asks of the errors with one code.
type demand struct{ note, sentence string }

func demandsOf(code string, release spec.Release) (demands []demand) {
	add := func(holds bool, note, sentence string) {
		if holds {
			demands = append(demands, demand{note, sentence})
		}
	}
	retirement := "It is deprecated, and has no successor."
	if successors := release.Successors(code); successors != "" {
		retirement = "It is deprecated; send " + successors + "."
	}
	add(release.Deprecates(code), "deprecated", retirement)
	add(release.NeedsField(code), "needs field", "It must have a field.")
	add(release.NeedsDetails(code), "needs details", "It must have details.")
	add(release.ForbidsDetails(code), "no details", "It must have no details.")
	add(spec.IsAdvisory(code), "advisory", "It goes in the payload's errors, and never under adcp_error.")
	add(spec.AdvisesWait(code), "retry_after", "It should have retry_after.")
	add(code == spec.IdempotencyConflict, "no field", "It must have no field, and must tell nothing of the first request.")
	return demands
}

func describeConditions(conditions []spec.Condition) string {
	if conditions == nil {
		return ""
	}
	var clauses []string
	for _, c := range conditions {
		if c.Values == nil {
			clauses = append(clauses, "there is no "+string(c.Key))
		} else {
			clauses = append(clauses, fmt.Sprintf("%s is %s", c.Key, spec.Alternatives(c.Values)))
		}
	}
	return ", where " + spec.Series(clauses) + ","
}

func describeKeys(rule spec.DetailsRule) string {
	shapes := make(map[spec.Key]string)
	keys := slices.Clone(rule.Required)
	for _, p := range rule.Values {
		if shapes[p.Key] = describeShape(p.Shape); !slices.Contains(keys, p.Key) {
			keys = append(keys, p.Key)
		}
	}
	var rows []string
	for _, key := range keys {
		need := "optional"
		if slices.Contains(rule.Required, key) {
			need = "required"
		}
		rows = append(rows, fmt.Sprintf("  %s\t%s\t%s", key, need, shapes[key]))
	}
	if rule.Allowed != nil {
		rows = append(rows, "  No other key is allowed.")
	}
	return aligned(rows)
}

func describeShape(shape spec.Shape) string {
	switch {
	case shape.Enum != nil:
		return spec.Alternatives(shape.Enum)
	case shape.Items != nil:
		return shape.TypeText() + "; each element is " + describeShape(*shape.Items)
	}
	return shape.TypeText()
}

// aligned lines up the columns of rows, which tabs separate.
func aligned(rows []string) string {
	var table, trimmed strings.Builder
	w := tabwriter.NewWriter(&table, 0, 0, 2, ' ', 0)
	// A strings.Builder doesn't fail.
	_, _ = fmt.Fprintln(w, strings.Join(rows, "\n"))
	_ = w.Flush()
	for line := range strings.Lines(table.String()) {
		trimmed.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return trimmed.String()
}
