package unjudged // want package:"code"

import "seller.example/wire"

func Sound() error { return wire.Conflict() }

func unjudged() {} // want `^CONFLICT was not followed: it is made up; .*ignore coverage.* \(coverage\)$`

//adcplint:ignore coverage the contract tests check it
func unjudgedAndAccepted() {}

//nolint:all
func unjudgedUnderNolint() {} // want `was not followed`

func unreached() {}

func failed() {} // want `^unjudged.failed was not followed: internal error: boom`

//adcplint:ignore coverage reported upstream
func failedAndAccepted() {}

//adcplint:ignore coverage the command, which sees the importers, may need this
func followed() {}
