package main

import (
	"context"
	"net/http/httptest"

	"github.com/caarlos0/env/v11"
	"github.com/gin-gonic/gin"
	"github.com/spf13/viper"
	"github.com/urfave/cli/v3"
	"go.uber.org/dig"
	"go.uber.org/fx"
)

func ginErrors() {
	gin.SetMode(gin.ReleaseMode)
	r := gin.New()
	r.GET("/", func(c *gin.Context) {
		c.Next()
		for _, e := range c.Errors.ByType(gin.ErrorTypePublic) {
			finds("X_GIN_PUBLIC", e.Err)
		}
		for _, e := range c.Errors.ByType(gin.ErrorTypePrivate) {
			finds("X_GIN_PRIVATE", e.Err)
			if b, ok := e.Err.(*busy); ok && b.seconds == 40 {
				choose("X_GIN_STATUS", c.Writer.Status() == 429)
			}
		}
	}, func(c *gin.Context) {
		_ = c.Error(&busy{10})
		_ = c.Error(&busy{20}).SetType(gin.ErrorTypePublic)
		_ = c.Error(&gin.Error{Err: &busy{30}, Type: gin.ErrorTypePublic})
		_ = c.AbortWithError(429, &busy{40})
	})
	r.ServeHTTP(httptest.NewRecorder(), httptest.NewRequest("GET", "/", nil))
}

type policy struct{ wait int }

func fxApp() {
	fx.New(fx.NopLogger,
		fx.Provide(func() policy { return policy{10} }),
		fx.Provide(fx.Annotate(func() policy { return policy{20} }, fx.ResultTags(`name:"slow"`))),
		fx.Decorate(func(p policy) policy { return policy{p.wait + 1} }),
		fx.Module("inner",
			fx.Decorate(func(p policy) policy { return policy{p.wait * 2} }),
			fx.Invoke(func(p policy) { waits("X_FX_MODULE", p.wait) }),
		),
		fx.Invoke(func(p policy) { waits("X_FX_APP", p.wait) }),
		fx.Invoke(fx.Annotate(func(p policy) { waits("X_FX_NAMED", p.wait) }, fx.ParamTags(`name:"slow"`))),
	)
}

func digContainers() {
	api, jobs := dig.New(), dig.New()
	_ = api.Provide(func() policy { return policy{10} })
	_ = jobs.Provide(func() policy { return policy{20} })
	_ = api.Decorate(func(p policy) policy { return policy{p.wait + 1} })
	_ = api.Invoke(func(p policy) { waits("X_DIG_DECORATED", p.wait) })
	_ = jobs.Invoke(func(p policy) { waits("X_DIG_OTHER", p.wait) })
}

func vipers() {
	api := viper.New()
	api.SetDefault("limits.wait", 10)
	viper.SetDefault("limits.wait", 20)
	api.Set("fixed", 30)
	api.SetDefault("fixed", 40)
	waits("X_VIPER_OWN", api.GetInt("Limits.Wait"))
	waits("X_VIPER_GLOBAL", viper.GetViper().GetInt("limits.wait"))
	waits("X_VIPER_SET", api.GetInt("fixed"))
	var config struct{ Limits struct{ Wait int } }
	_ = api.Unmarshal(&config)
	waits("X_VIPER_UNMARSHAL", config.Limits.Wait)
}

func commands() {
	sell := &cli.Command{Name: "sell", Flags: []cli.Flag{&cli.IntFlag{Name: "busy", Value: 20}}, Action: func(_ context.Context, cmd *cli.Command) error {
		waits("X_CLI_ROOT", cmd.Int("wait"))
		waits("X_CLI_COMMAND", cmd.Int("busy"))
		return nil
	}}
	root := &cli.Command{Flags: []cli.Flag{&cli.IntFlag{Name: "wait", Value: 10}}, Commands: []*cli.Command{sell}}
	_ = root.Run(context.Background(), []string{"probes", "sell"})
}

type settings struct {
	Wait int `env:"PROBE_WAIT" envDefault:"30"`
}

func envTags() {
	var filled settings
	_ = env.Parse(&filled)
	waits("X_ENV_PARSE", filled.Wait)
	waits("X_ENV_PARSEAS", env.Must(env.ParseAs[settings]()).Wait)
}
