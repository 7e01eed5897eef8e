package codes

const (
	Older       = "RATE_LIMIT_EXCEEDED"
	RateLimited = "RATE_LIMITED"
	Unsupported = "UNSUPPORTED_VERSION"
)
