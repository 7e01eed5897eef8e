package command

import (
	"io"

	"github.com/adcplint/adcplint/internal/command/report"
)

// A format is a value of -format.
type format string

const (
	formatText     format = "text"
	formatJSON     format = "json"
	formatSARIF    format = "sarif"
	formatGitHub   format = "github"
	formatMarkdown format = "markdown"
)

type writer func(*report.Report, io.Writer) error

var findingWriters = map[format]writer{
	formatText:   (*report.Report).WriteText,
	formatJSON:   (*report.Report).WriteJSON,
	formatGitHub: (*report.Report).WriteGitHub,
	formatSARIF: func(r *report.Report, w io.Writer) error {
		return r.WriteSARIF(w, report.Tool{Version: buildVersion(), Manuals: manuals()})
	},
}

var inventoryWriters = map[format]writer{
	formatText:     (*report.Report).WriteInventory,
	formatJSON:     (*report.Report).WriteInventoryJSON,
	formatMarkdown: (*report.Report).WriteInventoryMarkdown,
}

var catalogWriters = map[format]writer{
	formatText:     (*report.Report).WriteCatalog,
	formatMarkdown: (*report.Report).WriteCatalog,
	formatJSON:     (*report.Report).WriteCatalogJSON,
}

// listWriters returns the writers of a run that lists errors, and nil for one that judges them.
func (o *options) listWriters() map[format]writer {
	switch {
	case o.inventory:
		return inventoryWriters
	case o.catalog:
		return catalogWriters
	}
	return nil
}
