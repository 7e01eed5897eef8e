package sdkid

import (
	"fmt"

	"seller.example/wire"
)

func from(source, id string) error {
	e := wire.Conflict()
	e.Source, e.SDKID = source, id
	return e
}

func right(source, id string) []error {
	return []error{from("", ""), from("producer", ""), from("sdk", "acme@1.0.0"), from("sdk", "@acme/go@2"), from("sdk", id), from(source, "acme@1"), from("", id)}
}

func wrong() []error {
	return []error{
		from("sdk", ""),            // want `has source "sdk" and no sdk_id`
		from("producer", "acme@1"), // want `its source is "producer"`
		from("", "acme@1"),         // want `has an sdk_id and no source`
		from("sdk", "@acme/go"),    // want `^warning: .* write it as <package>@<version>`
	}
}

func together(viaSDK bool) error {
	e := wire.Conflict()
	if viaSDK {
		e.Source = "sdk"
	}
	e.Suggestion = "try again"
	if viaSDK {
		e.SDKID = "acme@1.0.0"
	}
	return e
}

func apart(viaSDK, named bool) error {
	e := wire.Conflict()
	if viaSDK {
		e.Source = "sdk" // want `no sdk_id on some paths`
		if named {
			e.SDKID = "acme@1.0.0"
		}
	}
	return e
}

func ofParts(name, version string, build int) []error {
	return []error{
		from("sdk", "acme@"+version), from("sdk", name+"@1.0.0"), from("sdk", name+"@"+version), from("sdk", "@acme/go@v"+version),
		from("sdk", name+version), from("sdk", "acme"+version), from("sdk", name+"-beta"), from("sdk", name+"-"+version), from("sdk", "@"+name),
		from("sdk", "acme/"+version),                  // want `has sdk_id "acme/…"`
		from("sdk", name+"/v"+version),                // want `has sdk_id "…/v…"`
		from("sdk", "acme-"+version),                  // want `has sdk_id "acme-…"`
		from("sdk", name+" (go)"),                     // want `write it as`
		from("sdk", name+"@"),                         // want `write it as`
		from("sdk", fmt.Sprintf("acme-go.%d", build)), // want `write it as`
	}
}
