package seller

import "example.com/seller/wire"

func OwnLine() error {
	return wire.New("PRODUCT_NOT_FOUND", "hidden") //adcplint:ignore recoverymissing agreed with the buyer
}

func Above() error {
	//adcplint:ignore retryrange the nightly window
	return &wire.Error{
		Code:       "SERVICE_UNAVAILABLE",
		Message:    "hidden",
		Recovery:   wire.Transient,
		RetryAfter: 7200,
	}
}

//nolint:adcplint // agreed with the buyer
func Declaration() error {
	return wire.New("PRODUCT_NOT_FOUND", "hidden")
}

func Bare() error {
	return wire.New("PRODUCT_NOT_FOUND", "hidden") //nolint
}

func OtherLinter() error {
	return wire.New("PRODUCT_NOT_FOUND", "shown") //nolint:errcheck
}

func NotDirectlyAbove() error {
	//nolint:adcplint

	return wire.New("PRODUCT_NOT_FOUND", "shown")
}

func NoReason() error {
	return wire.New("PRODUCT_NOT_FOUND", "hidden") //adcplint:ignore recoverymissing
}

func Stale() error {
	//adcplint:ignore sdkid long since mended
	return nil
}
