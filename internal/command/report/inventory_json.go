package report

import (
	"io"
	"path/filepath"

	"github.com/adcplint/adcplint/internal/rule/audit"
)

type jsonInventory struct {
	Version     int          `json:"version"`
	Errors      []jsonRow    `json:"errors"`
	Tasks       []taskRow    `json:"tasks"`
	Compliance  compliance   `json:"compliance"`
	Unchecked   int          `json:"unchecked"`
	Problems    []string     `json:"problems"`
	Summary     jsonCoverage `json:"summary"`
	NotFollowed []jsonGap    `json:"not_followed"`
}

type jsonRow struct {
	File string `json:"file"`
	Point
	Code       jsonCell     `json:"code"`
	Recovery   jsonRecovery `json:"recovery"`
	RetryAfter jsonCell     `json:"retry_after"`
	Field      jsonCell     `json:"field"`
	Failure    string       `json:"failure,omitempty"`
	Tasks      []string     `json:"tasks"`
	Findings   []string     `json:"findings"`
	Level1     string       `json:"level_1"`
	Level2     string       `json:"level_2"`
	Level3     string       `json:"level_3"`
}

type jsonCell struct {
	State string  `json:"state"`
	Value *string `json:"value,omitempty"`
}

type jsonRecovery struct {
	jsonCell
	Default   bool `json:"default"`
	Overrides bool `json:"overrides"`
}

var (
	stateNames   = map[audit.CellState]string{audit.Known: "known", audit.Absent: "absent", audit.Unknown: "unknown"}
	verdictNames = map[audit.Verdict]string{audit.Yes: "yes", audit.No: "no", audit.Undecided: "unknown"}
)

// WriteInventoryJSON writes the inventory and its compliance as one object.
func (r *Report) WriteInventoryJSON(w io.Writer) error {
	rows := make([]jsonRow, len(r.Inventory))
	for i, row := range r.Inventory {
		rows[i] = jsonRow{
			File:       filepath.ToSlash(row.Path),
			Point:      row.From,
			Code:       newJSONCell(row.Code),
			Recovery:   jsonRecovery{newJSONCell(row.Recovery), row.Default, row.Overrides},
			RetryAfter: newJSONCell(row.RetryAfter),
			Field:      newJSONCell(row.Field),
			Failure:    row.Failure,
			Tasks:      orEmpty(row.Tasks),
			Findings:   orEmpty(row.Rules),
			Level1:     verdictNames[row.Levels[0]],
			Level2:     verdictNames[row.Levels[1]],
			Level3:     verdictNames[row.Levels[2]],
		}
	}
	return writeJSON(w, jsonInventory{jsonVersion, rows, r.taskRows(), r.compliance(), r.unjudged(), orEmpty(r.Problems), r.jsonCoverage(), r.jsonGaps()})
}

func newJSONCell(c audit.Cell) jsonCell {
	cell := jsonCell{State: stateNames[c.State]}
	if c.State == audit.Known {
		cell.Value = &c.Text
	}
	return cell
}
