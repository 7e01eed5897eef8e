package model

import (
	"path"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// A row is what is known of a standard package, or of a library with the packages below it.
type row struct {
	// role is that of each of its functions that roles doesn't name.
	role  Role
	roles map[string]Role
	// exits begin the names of its functions and methods that never return.
	exits []string
	// failure is what its errors tell of, where types can't show that. If failing is
	// given, it begins the names of the functions that count.
	failure Leak
	failing []string
	// model evaluates the calls that keep something for later ones.
	model func(*Libraries, symex.Call) ([]symex.Outcome, bool)
	// proxies is the library of the servers that it calls, and whose errors it hands on.
	proxies string
	// isOpaque is set where calls are known by their names, so that none of its source may run.
	isOpaque bool
}

const grpcPath = "google.golang.org/grpc"

// table has the rows by import path.
var table map[string]row

// The models look up rows, so the table can't be the variable's initializer.
func init() {
	logger, reader := row{role: Logs, exits: []string{"Fatal", "Panic"}}, row{role: Looks}
	decoder := func(names ...string) map[string]Role { return each(Decodes, names...) }
	table = map[string]row{
		"log": logger, "log/slog": logger, "k8s.io/klog": logger, "go.uber.org/zap": logger, "go.opentelemetry.io/otel": logger,
		"github.com/charmbracelet/log": logger, "github.com/getsentry/sentry-go": logger, "github.com/go-kit/log": logger,
		"github.com/go-logr/logr": logger, "github.com/golang/glog": logger, "github.com/hashicorp/go-hclog": logger,
		"github.com/sirupsen/logrus": logger,
		// Its Fatal only starts an entry.
		"github.com/rs/zerolog": {role: Logs},

		"errors": reader, "math": reader, "reflect": reader, "strconv": reader, "strings": reader, "time": reader, "unicode/utf8": reader,
		"github.com/google/go-cmp": reader, "github.com/stretchr/testify": reader,

		"":        {roles: each(Looks, "error.Error")},
		"fmt":     {role: Prints, roles: decoder("Sscan", "Sscanf", "Fscan")},
		"runtime": {exits: []string{"Goexit"}},
		"slices":  {role: Rearranges},
		"testing": {role: Looks, exits: []string{"Fatal"}},

		"encoding/gob":               {roles: decoder("Decoder.Decode")},
		"encoding/json":              {roles: decoder("Unmarshal", "Decoder.Decode")},
		"encoding/json/v2":           {roles: decoder("Unmarshal")},
		"encoding/xml":               {roles: decoder("Unmarshal")},
		"github.com/BurntSushi/toml": {roles: decoder("Decode")},
		"go.yaml.in/yaml/v3":         {roles: decoder("Unmarshal")},
		"gopkg.in/yaml.v3":           {roles: decoder("Unmarshal")},
		"sigs.k8s.io/yaml":           {roles: decoder("Unmarshal")},

		"crypto/tls":   {failure: NetworkError, failing: []string{"Dial", "Conn."}},
		"database/sql": {failure: DatabaseError, roles: decoder("Row.Scan", "Rows.Scan")},
		"io/fs":        {failure: FileError, failing: []string{"Read", "Stat", "FS.", "File."}},
		"io/ioutil":    {failure: FileError, failing: []string{"ReadFile", "WriteFile", "ReadDir", "Temp"}},
		"net":          {failure: NetworkError, failing: []string{"Dial", "Listen", "Lookup", "Resolver.", "Conn.", "conn.", "TCPConn."}},
		"net/http":     {failure: NetworkError, failing: []string{"Get", "Post", "Head", "Client.", "RoundTripper.", "Transport."}},
		"net/rpc":      {failure: NetworkError},
		"net/smtp":     {failure: NetworkError},
		"os/exec":      {failure: ProcessError},
		"os": {
			exits: []string{"Exit"}, failure: FileError,
			failing: []string{"Open", "Create", "Read", "Write", "Remove", "Rename", "Mkdir", "Stat", "Lstat", "Ch", "Link", "Symlink", "File.", "Root."},
		},
		// These dial by themselves, so their types show only the network.
		"github.com/go-redis/redis":   {failure: DatabaseError},
		"github.com/jackc/pgx":        {failure: DatabaseError},
		"github.com/redis/go-redis":   {failure: DatabaseError},
		"go.mongodb.org/mongo-driver": {failure: DatabaseError, failing: []string{"Collection.", "Client.", "Cursor.", "SingleResult.", "Connect"}},
		// The first holds a file, and generated clients hold the second as an interface.
		"go.etcd.io/bbolt": {failure: DatabaseError, failing: []string{"Open", "DB.Begin", "Bucket."}},
		grpcPath:           {failure: NetworkError, failing: []string{"Dial", "NewClient", "ClientConn"}},

		viperPath: {model: (*Libraries).viper, roles: decoder("Unmarshal"), isOpaque: true},

		"github.com/urfave/cli": {model: (*Libraries).cli, isOpaque: true},

		dig: {model: (*Libraries).inject, isOpaque: true},
		fx:  {model: (*Libraries).inject, isOpaque: true},

		"github.com/a2aproject/a2a-go":                 {isOpaque: true},
		"github.com/grpc-ecosystem/grpc-gateway":       {proxies: grpcPath},
		"github.com/emicklei/go-restful":               {roles: each(Recovers, "Container.RecoverHandler", "RecoverHandler")},
		"github.com/grpc-ecosystem/go-grpc-middleware": {roles: each(Recovers, "WithRecoveryHandler", "WithRecoveryHandlerContext")},
		// Its one callback with a parameter of type any is in a field.
		"github.com/julienschmidt/httprouter":    {roles: each(Recovers, "")},
		"github.com/gofiber/fiber":               {roles: each(RunsNext, "Ctx.Next")},
		"github.com/mark3labs/mcp-go":            {isOpaque: true},
		"github.com/modelcontextprotocol/go-sdk": {roles: each(Unpacks, "CallToolResult.GetError"), isOpaque: true},
		ginPath:                                  {model: (*Libraries).gin, roles: each(Recovers, "CustomRecovery", "CustomRecoveryWithWriter", "RecoveryWithWriter"), isOpaque: true},
	}
}

func each(role Role, names ...string) map[string]Role {
	roles := make(map[string]Role)
	for _, name := range names {
		roles[name] = role
	}
	return roles
}

// rowOf returns the row for an import path, or a name in that package.
func rowOf(name string) row {
	importPath, _ := ir.Split(name)
	found, ok := table[importPath]
	for !ok && IsThirdParty(importPath) && strings.Contains(importPath, "/") {
		importPath = path.Dir(importPath)
		found, ok = table[importPath]
	}
	return found
}

// ServerBehind returns the library of the servers that another is a proxy for, or "".
func ServerBehind(library string) string { return rowOf(library).proxies }

// IsInterception reports whether a function that a library has handed out is called as the next
// handler of a server with a proxy. gRPC's take two arguments, unlike its decoder.
func IsInterception(library string, c symex.Call) bool {
	for _, known := range table {
		if known.proxies == library {
			return library != "" && len(c.Args) == 2
		}
	}
	return false
}
