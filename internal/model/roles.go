package model

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// What is known of libraries that have no model.

// loggers write their arguments to a log, and keep nothing.
var loggers = []string{
	"log", "log/slog", "go.uber.org/zap", "github.com/rs/zerolog", "github.com/sirupsen/logrus", "github.com/golang/glog",
	"k8s.io/klog", "github.com/go-logr/logr", "go.opentelemetry.io/otel", "github.com/getsentry/sentry-go",
	"github.com/go-kit/log", "github.com/hashicorp/go-hclog", "github.com/charmbracelet/log",
}

// readers only look at their arguments.
var readers = []string{
	"fmt", "strings", "strconv", "time", "unicode/utf8", "math", "reflect", "testing", "errors",
	"github.com/stretchr/testify", "github.com/google/go-cmp",
}

// decoders fill in what they are given a pointer to.
var decoders = []string{
	"encoding/json Unmarshal", "encoding/json Decoder.Decode", "encoding/json/v2 Unmarshal", "encoding/xml Unmarshal",
	"encoding/gob Decoder.Decode", "database/sql Row.Scan", "database/sql Rows.Scan", "fmt Sscan", "fmt Sscanf", "fmt Fscan",
	"gopkg.in/yaml.v3 Unmarshal", "go.yaml.in/yaml/v3 Unmarshal", "sigs.k8s.io/yaml Unmarshal", "github.com/BurntSushi/toml Decode",
	"github.com/spf13/viper Unmarshal", "github.com/kelseyhightower/envconfig Process",
}

// recoveryHandlers call a function with the value of a panic.
var recoveryHandlers = []string{
	"github.com/gin-gonic/gin CustomRecovery", "github.com/gin-gonic/gin CustomRecoveryWithWriter", "github.com/gin-gonic/gin RecoveryWithWriter",
}

// nextHandlers run the rest of a chain of handlers, and return its error.
var nextHandlers = []string{"github.com/gofiber/fiber/v2 Ctx.Next", "github.com/gofiber/fiber/v3 Ctx.Next"}

func isIn(libraries []string, name string) bool {
	path, _ := ir.Split(name)
	return slices.Contains(libraries, path) || slices.Contains(libraries, LibraryOf(name))
}

// exits reports whether a function never returns.
func exits(name string) bool {
	_, fn := ir.Split(name)
	fn = fn[strings.LastIndexByte(fn, '.')+1:]
	// zerolog's Fatal only starts an entry.
	isLog := isIn(loggers, name) && !strings.Contains(name, "zerolog") || strings.HasPrefix(name, "testing ")
	return name == "os Exit" || name == "runtime Goexit" || isLog && (strings.HasPrefix(fn, "Fatal") || strings.HasPrefix(fn, "Panic"))
}

// LibraryOf returns what the packages of one library have in common, given the
// path of one or a name in it.
func LibraryOf(name string) string {
	path, _ := ir.Split(name)
	parts := strings.Split(path, "/")
	if !strings.Contains(parts[0], ".") {
		return path
	}
	if strings.HasPrefix(parts[0], "git") || parts[0] == "golang.org" {
		return strings.Join(parts[:min(len(parts), 3)], "/")
	}
	return strings.Join(parts[:min(len(parts), 2)], "/")
}

// A Role is what a function does with its arguments.
type Role uint8

// The roles.
const (
	Unknown Role = iota
	// Exits never returns.
	Exits
	// RunsNext runs the rest of a chain of handlers, and returns its error.
	RunsNext
	// Recovers calls a function with the value of a panic.
	Recovers
	// Decodes fills in what it is given a pointer to.
	Decodes
	// Prints writes its arguments to where a buyer may read them.
	Prints
	// Looks only looks at its arguments, or logs them.
	Looks
	// Rearranges may move the elements of any slice.
	Rearranges
)

// RoleOf returns the role of a function that has neither code nor a model.
func RoleOf(name string) Role {
	switch {
	case exits(name):
		return Exits
	case slices.Contains(nextHandlers, name):
		return RunsNext
	case slices.Contains(recoveryHandlers, name):
		return Recovers
	case slices.Contains(decoders, name):
		return Decodes
	case strings.HasPrefix(name, "fmt "):
		return Prints
	case isIn(loggers, name), isIn(readers, name), name == ir.Qualify("", "error.Error"):
		return Looks
	case strings.HasPrefix(name, "slices "):
		return Rearranges
	}
	return Unknown
}
