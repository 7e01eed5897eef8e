package flow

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
	return slices.Contains(libraries, path) || slices.Contains(libraries, libraryOf(name))
}

// exits reports whether a function never returns.
func exits(name string) bool {
	_, fn := ir.Split(name)
	fn = fn[strings.LastIndexByte(fn, '.')+1:]
	// zerolog's Fatal only starts an entry.
	isLog := isIn(loggers, name) && !strings.Contains(name, "zerolog") || strings.HasPrefix(name, "testing ")
	return name == "os Exit" || name == "runtime Goexit" || isLog && (strings.HasPrefix(fn, "Fatal") || strings.HasPrefix(fn, "Panic"))
}
