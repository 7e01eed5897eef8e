package wire

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// droppable lists the members whose loss in a copy counts.
var droppable = []spec.Key{spec.KeyRetryAfter, spec.KeyField, spec.KeyIssues, spec.KeyDetails, spec.KeyBuyerReason}

// readings returns where a member was taken out of AdCP errors, the latest first.
func readings(v *symex.Value) (all []*symex.Reading) {
	if v != nil {
		for read := v.Provenance().Read; read != nil; read = read.Earlier {
			all = append(all, read)
		}
	}
	return all
}

func keyOf(read *symex.Reading) spec.Key {
	if read.Key != "" {
		return spec.Key(read.Key)
	}
	return recognise.KeyOfField(read.From.Type, read.Field)
}

// noteCopy finds the AdCP errors that snap takes its code and text from, and the
// members that it has lost on the way.
func (x *search) noteCopy(snap *snapshot) {
	code := snap.members[spec.KeyCode]
	others := slices.Concat(readings(snap.members[spec.KeyMessage]), readings(snap.members[spec.KeyRecovery]))
	// A record about the error, such as a log's, needn't have all of it.
	mayDrop := !snap.Enveloped && snap.MadeOf != nil && x.Layout(snap.MadeOf).HasForeignMember() ||
		code != nil && x.Resolve(x.s, code).Const.Text == spec.IdempotencyConflict
	for _, read := range readings(code) {
		from := read.From
		if keyOf(read) != spec.KeyCode || from.Origin == snap.Built && from.Type.ID == snap.Type.ID {
			continue
		}
		snap.copyOf = append(snap.copyOf, from.Origin)
		if snap.CopiedAt.IsValid() && snap.Dropped != nil || mayDrop || !slices.ContainsFunc(others, func(other *symex.Reading) bool {
			return other.From.Origin == from.Origin && other.From.Rest().Is(from.Rest())
		}) {
			continue
		}
		snap.CopiedAt = read.At
		for at := range snap.Built.Stack() {
			if _, shared := read.At.In(at.Frame); shared {
				snap.CopiedAt = at
				break
			}
		}
		for _, key := range droppable {
			// The SDK has no way to send these two.
			isUnsendable := (key == spec.KeyIssues || key == spec.KeyBuyerReason) && snap.Built.Frame.Func.Package().Dependency
			if (snap.Lacks(key) || snap.Get(key).IsZeroOfField()) && !isUnsendable && x.mayHave(from, key) {
				snap.Dropped = append(snap.Dropped, key)
			}
		}
	}
}

// mayHave reports whether a struct or a map's content may have a member.
func (x *search) mayHave(v *symex.Value, key spec.Key) bool {
	if v.Type.Kind == ir.MapKind {
		return v.IsOpen() || x.Entry(v, string(key)) != nil
	}
	m := x.Layout(v.Type).Find(key)
	if m == nil {
		return false
	}
	member, _ := x.json().Promoted(v, m.Path)
	return member != nil && !x.IsZero(x.s, member) && (member.Kind != symex.Unknown || !x.TookForNothing(x.s, member))
}

// keepAlwaysDropped leaves in Dropped the members that no state of a copy has.
func keepAlwaysDropped(snapshots []*snapshot) {
	type member struct {
		at  *ir.Instr
		key spec.Key
	}
	copied := make(map[member]bool)
	for _, snap := range snapshots {
		for _, key := range droppable {
			if v := snap.Get(key); snap.CopiedAt.IsValid() && v.Kind != sent.Unknown && !snap.Lacks(key) && !v.IsZeroOfField() ||
				snap.CopiedAt.IsValid() && v.Kind == sent.Unknown && snap.members[key] != nil {
				copied[member{snap.CopiedAt.Instr, key}] = true
			}
		}
	}
	for _, snap := range snapshots {
		snap.Dropped = slices.DeleteFunc(snap.Dropped, func(key spec.Key) bool { return copied[member{snap.CopiedAt.Instr, key}] })
	}
}
