package rule

import (
	"cmp"
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A collector folds the faults that have one cause into one finding.
type collector struct {
	causes []*cause
	index  map[causeKey]*cause
	// referred pairs a fault with that of the helper which gets the finding.
	referred [][2]*Fault
}

type causeKey struct {
	kind, value, code string
	// pos is unset for the fault of a type, and typeID is set.
	pos    token.Pos
	typeID string
}

type cause struct {
	faults []*Fault
	places []place
}

func (c *collector) add(f *Fault, at place) {
	if !at.report.IsValid() {
		return
	}
	key := causeKey{kind: f.kind, code: f.code(), pos: at.report}
	if f.onType {
		key.pos, key.typeID = token.NoPos, f.at.Struct.ID
	} else if f.at.Known && !f.at.IsEmpty() && !f.at.Computed {
		key.value = f.at.String()
	}
	if c.index[key] == nil {
		if c.index == nil {
			c.index = make(map[causeKey]*cause)
		}
		c.index[key] = new(cause)
		c.causes = append(c.causes, c.index[key])
	}
	c.index[key].faults = append(c.index[key].faults, f)
	c.index[key].places = append(c.index[key].places, at)
}

func (c *collector) refer(f, helpers *Fault) { c.referred = append(c.referred, [2]*Fault{f, helpers}) }

func (c *collector) result(j *judge) *Result {
	result := &Result{Flagged: make(map[*sent.Error][]token.Pos)}
	for _, cause := range c.causes {
		finding := cause.finding(j)
		result.Findings = append(result.Findings, finding)
		for _, f := range cause.faults {
			result.Flagged[f.state] = append(result.Flagged[f.state], finding.Pos)
		}
	}
	for _, pair := range c.referred {
		at := result.Flagged[pair[1].state]
		if at == nil {
			at = []token.Pos{token.NoPos}
		}
		result.Flagged[pair[0].state] = slices.Concat(result.Flagged[pair[0].state], at)
	}
	return result
}

func (c *cause) finding(j *judge) audit.Finding {
	first, sameFix := 0, true
	for i, f := range c.faults {
		sameFix = sameFix && f.remedy == c.faults[0].remedy && c.places[i].fix == c.places[0].fix
		if isBefore(j.fset, c.places[i].report, c.places[first].report) {
			first = i
		}
	}
	f, at := c.faults[first], c.places[first]
	finding := audit.Finding{Rule: j.name, Level: f.level, Kind: f.kind, Message: f.message}
	finding.Pos, finding.End = j.Fixer.Range(at.report)
	if !f.onType {
		finding.Code = f.state.Code()
	}
	if sameFix && at.fix.IsValid() {
		finding.Fix = f.fixAt(j.Fixer, at.fix)
	}
	return finding
}

// isBefore orders positions by file name and offset, which unlike their values
// doesn't depend on the order in which files were parsed.
func isBefore(fset *token.FileSet, a, b token.Pos) bool {
	return a != b && cmp.Or(cmp.Compare(fset.File(a).Name(), fset.File(b).Name()), cmp.Compare(a, b)) < 0
}
