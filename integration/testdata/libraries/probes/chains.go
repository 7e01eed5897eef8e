package main

import (
	"fmt"

	crdb "github.com/cockroachdb/errors"
	"github.com/hashicorp/go-multierror"
	pkgerrors "github.com/pkg/errors"
	"github.com/rotisserie/eris"
	"go.uber.org/multierr"
)

func lists() {
	finds("X_MULTIERR_APPEND", multierr.Append(errOther, &busy{30}))
	finds("X_MULTIERR_COMBINE", multierr.Combine(nil, errOther, &busy{30}, &busy{40}))
	waits("X_MULTIERR_COUNT", len(multierr.Errors(multierr.Append(multierr.Append(errOther, errOther), errOther))))
	finds("X_MULTIERROR_APPEND", multierror.Append(nil, errOther, nil, &busy{30}).ErrorOrNil())
	choose("X_MULTIERROR_EMPTY", multierror.Append(nil, nil).ErrorOrNil() == nil)
}

func listTexts() {
	tells("X_MULTIERR_TEXT", multierr.Append(errOther, readFile()).Error())
	tells("X_MULTIERROR_TEXT", multierror.Append(nil, errOther, readFile()).Error())
}

func pkgErrors() {
	finds("X_PKG_WRAP", pkgerrors.Wrapf(pkgerrors.WithMessage(&busy{30}, "inner"), "outer %d", 1))
	choose("X_PKG_CAUSE", pkgerrors.Cause(pkgerrors.Wrap(errOther, "outer")) == errOther)
	choose("X_PKG_ERRORF", pkgerrors.Is(pkgerrors.Errorf("outer: %w", errOther), errOther))
	choose("X_PKG_NIL", pkgerrors.Wrap(nil, "outer") == nil)
}

func pkgTexts() {
	tells("X_PKG_TEXT", pkgerrors.Wrap(readFile(), "outer").Error())
	tells("X_PKG_PLAIN", fmt.Sprintf("%v", pkgerrors.New("down")))
	tells("X_PKG_STACK", fmt.Sprintf("%+v", pkgerrors.New("down")))
}

func cockroachErrors() {
	finds("X_CRDB_WRAP", crdb.Wrap(crdb.WithHint(&busy{30}, "wait"), "outer"))
	finds("X_CRDB_NEWF", crdb.Newf("outer: %w", &busy{30}))
	choose("X_CRDB_IS", crdb.Is(crdb.WithStack(errOther), errOther))
	var b *busy
	if crdb.As(crdb.Wrapf(&busy{30}, "outer %d", 1), &b) {
		waits("X_CRDB_AS", b.seconds)
	}
}

func cockroachTexts() {
	tells("X_CRDB_TEXT", crdb.Wrap(readFile(), "outer").Error())
	tells("X_CRDB_FORMAT", crdb.Newf("outer: %v", readFile()).Error())
	tells("X_CRDB_HIDDEN", crdb.WithSecondaryError(errOther, readFile()).Error())
}

func erisErrors() {
	finds("X_ERIS_WRAP", eris.Wrap(&busy{30}, "outer"))
	choose("X_ERIS_IS", eris.Is(eris.Wrap(errOther, "outer"), errOther))
}

func erisTexts() {
	tells("X_ERIS_TEXT", eris.Wrap(readFile(), "outer").Error())
	tells("X_ERIS_PLAIN", eris.New("down").Error())
}
