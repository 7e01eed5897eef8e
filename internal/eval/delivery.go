package eval

import "github.com/adcplint/adcplint/internal/spec"

// A delivery says how a value leaves the code under evaluation, and where in
// that value the search for errors has got to.
type delivery struct {
	// returned is set where the root's caller gets the value.
	returned bool
	// queued is set where it goes on a channel, or up in a panic.
	queued bool
	// provisional is set where it counts only if the error is sent in no other way.
	provisional bool
	// handedOver is set where it is an argument of code that isn't followed.
	handedOver bool
	// unsent is set where the value is only noted as used.
	unsent bool
	// variable is set for a package-level variable that is judged as it stands.
	variable bool

	// key is the member that holds the value, or the list that does.
	key    spec.Key
	listed bool
	// held is set within an unexported field of something that is no error.
	held bool
	// declared is set where the value is declared to be the SDK's error.
	declared bool
	// output is what an MCP tool's handler returns beside its result.
	output *value
	// inSchema is set for a property of a JSON Schema.
	inSchema bool
	// fetched is where the value, or one around it, left a package-level variable.
	fetched site
	// marshaled is the error whose MarshalJSON makes this value.
	marshaled *value
	depth     int
}

func (d delivery) enveloped() bool { return d.key == spec.EnvelopeKey && !d.listed }

func (d delivery) member(key spec.Key) delivery {
	d.inSchema, d.declared = d.key == spec.SchemaPropertiesKey, false
	d.key, d.listed, d.depth = key, false, d.depth+1
	return d
}
