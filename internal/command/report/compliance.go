package report

import (
	"github.com/adcplint/adcplint/internal/rule/audit"
	"github.com/adcplint/adcplint/internal/spec"
)

// compliance counts an inventory's errors by the protocol's compliance levels.
type compliance struct {
	Level1 tally `json:"level_1"`
	Level2 tally `json:"level_2"`
	Level3 tally `json:"level_3"`
	// Transient and Correctable count only the errors of that class.
	Transient   tally `json:"transient_with_retry_after"`
	Correctable tally `json:"correctable_with_field_or_suggestion"`
}

type tally struct {
	Yes     int `json:"yes"`
	No      int `json:"no"`
	Unknown int `json:"unknown"`
}

func (t *tally) add(v audit.Verdict) {
	switch v {
	case audit.Yes:
		t.Yes++
	case audit.No:
		t.No++
	case audit.Undecided:
		t.Unknown++
	}
}

func (r *Report) compliance() compliance {
	var c compliance
	for _, row := range r.Inventory {
		c.Level1.add(row.Levels[0])
		c.Level2.add(row.Levels[1])
		c.Level3.add(row.Levels[2])
		switch row.Recovery {
		case audit.Cell{State: audit.Known, Text: string(spec.Transient)}:
			c.Transient.add(row.Guided)
		case audit.Cell{State: audit.Known, Text: string(spec.Correctable)}:
			c.Correctable.add(row.Guided)
		}
	}
	return c
}
