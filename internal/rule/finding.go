package rule

import (
	"cmp"
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// finding tells of a group.
func (r *Review) finding(rule string, c group) audit.Finding {
	first := r.foremost(c)
	finding := audit.Finding{Rule: rule, Level: first.level, Kind: first.Kind, Message: first.message}
	finding.Pos, finding.End = r.Range(first.place.Report)
	if first.namesStarts {
		finding.Message += r.starts(c, finding.Pos)
	}
	if !first.InType {
		finding.Code = first.Error.Code()
		finding.Shared = slices.ContainsFunc(c, func(f *Fault) bool { return f.Error.Code() != finding.Code })
	}
	finding.Trace, finding.Errors, finding.Also = r.trace(first), r.faulty(c), r.passages(c)
	return finding
}

// foremost returns the gravest fault, of those the one that says most, and of those
// the first.
func (r *Review) foremost(c group) *Fault {
	rank := func(f *Fault) int {
		switch e := f.Error; {
		case e.Reply != nil:
			return int(e.Reply.Loss)
		case f.Site.IsValid():
			return -len(e.Dropped)
		case e.Doubtful || e.Code() == "":
			return 1
		}
		return 0
	}
	return slices.MinFunc(c, func(a, b *Fault) int {
		return cmp.Or(cmp.Compare(a.level, b.level), rank(a)-rank(b), r.compare(a.place.Report, b.place.Report), cmp.Compare(a.message, b.message))
	})
}

// faulty lists the errors that have the faults of a group.
func (r *Review) faulty(c group) (errors []audit.Faulty) {
	for _, faults := range r.byError(c) {
		f := r.foremost(faults)
		e := audit.Faulty{Identity: r.identity(f.Error), Kind: f.Kind, OtherKind: f.otherKind, Level: f.level, Message: f.message, Trace: r.trace(f)}
		e.Pos, e.End = r.Range(f.place.Report)
		// The text may differ from path to path, and the order of paths must not matter.
		for _, other := range faults {
			e.Text = max(e.Text, r.identity(other.Error).Text)
		}
		e.Site = cmp.Or(e.Site, e.Pos)
		errors = append(errors, e)
	}
	return errors
}

// byError splits a group by the site and the code of its errors.
func (r *Review) byError(c group) (parts []group) {
	index := make(map[audit.Identity]int)
	for _, f := range c {
		id := r.identity(f.Error)
		id.Text = ""
		if _, ok := index[id]; !ok {
			index[id], parts = len(parts), append(parts, nil)
		}
		parts[index[id]] = append(parts[index[id]], f)
	}
	return parts
}

// trace leads from the birth of a fault's error to where it is sent.
func (r *Review) trace(f *Fault) (steps []audit.Step) {
	e := f.Error
	add := func(stage audit.Stage, pos token.Pos, note string) {
		start, end := r.Range(pos)
		if pos.IsValid() && !slices.ContainsFunc(steps, func(s audit.Step) bool { return s.Pos <= start && start < max(s.End, s.Pos+1) }) {
			steps = append(steps, audit.Step{Stage: stage, Pos: start, End: end, Note: note})
		}
	}
	visit := func(stage audit.Stage, site sent.Site, note string) {
		if len(steps) == 0 {
			stage = audit.Born
		}
		if site = site.Editable(); site.IsValid() {
			add(stage, r.Whole(site), note+"in "+site.Frame.Func.DisplayName())
		}
	}
	follow := func(way *symex.ErrorChain) {
		if way != nil {
			for _, site := range append([]sent.Site{way.Born}, way.Wrapped...) {
				// The literal in a constructor is the birth once more.
				if site != e.Built {
					visit(audit.Wrapped, site, "")
				}
			}
		}
	}
	follow(e.Cause)
	as := ""
	if e.Code() != "" {
		as = "as " + e.Name() + " "
	}
	visit(audit.Mapped, e.Asked, as)
	if _, leadsThere := e.Built.Frame.Caller.In(e.Asked.Frame); e.Asked != e.Built && !leadsThere {
		visit(audit.Mapped, e.Built, "")
	}
	follow(e.Way)
	add(audit.Written, f.place.Report, "the place of this finding")
	visit(audit.Sent, e.SentAt, "")
	return steps
}

// passages lists the places that the faults of a group have to do with.
func (r *Review) passages(c group) (all []audit.Passage) {
	type visit struct {
		at   sent.Site
		code string
	}
	seen, visited := make(map[audit.Passage]bool), make(map[visit]bool)
	for _, f := range c {
		for _, code := range []string{f.Error.Code(), ""} {
			add := func(pos token.Pos) {
				for _, kind := range []string{"", f.otherKind} {
					if at := (audit.Passage{Pos: pos, Code: code, Kind: kind}); pos.IsValid() && !seen[at] {
						seen[at] = true
						all = append(all, audit.Passage{Pos: r.Start(pos), Code: code, Kind: kind})
					}
				}
			}
			add(f.place.Report)
			add(r.Pos(f.Value.Spelled()))
			if literal := f.Value.Literal; literal != nil {
				add(r.Pos(r.blamer.Declaration(literal.Const)))
			}
			for sites := f.sites(); len(sites) > 0; sites = sites[1:] {
				at := sites[0]
				if !at.IsValid() || visited[visit{at, code}] {
					continue
				}
				visited[visit{at, code}], sites = true, append(sites, at.Frame.Caller, at.Frame.Maker)
				if at.Place().IsEditable() {
					add(r.At(at))
					add(r.Whole(at))
				}
			}
		}
	}
	return all
}

func (f *Fault) sites() []sent.Site {
	e := f.Error
	sites := append([]sent.Site{f.Site, f.Value.Written, f.Value.Set, f.Value.Origin, f.Value.Table, e.Built, e.Asked, e.Fetched, e.Start()}, e.Wiring...)
	if f.Cause != nil {
		sites = append(sites, f.Cause.Written, f.Cause.Set)
	}
	return sites
}
