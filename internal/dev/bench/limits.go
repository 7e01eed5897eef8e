package main

// A limit is the highest ratio to a yardstick that adcplint aims for. Zero is no limit.
type limit float64

// limits are those of one row of the table.
type limits struct{ time, memory limit }

var (
	// The yardstick of services and small sellers is the idle singlechecker.
	serviceLimits     = limits{time: 1, memory: 0.5}
	smallSellerLimits = limits{time: 0.3}
	// The yardstick of code without AdCP errors is go list.
	plainLimits = limits{time: 1.2}
	// The yardstick of a seller that has grown is a tenth of it.
	growthLimits = limits{time: 12, memory: 12}
)

// driverLimit holds under go vet and golangci-lint, against the idle analyzer there.
const driverLimit limit = 1.5
