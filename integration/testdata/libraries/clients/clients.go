// Package clients sends the text of errors from libraries that it can't reach in a test.
// The code says whether that tells of a database or the network. It is model-labelled.
package clients

import (
	"context"
	"encoding/json"
	"net/http"

	"github.com/gin-gonic/gin"
	"github.com/google/uuid"
	"github.com/jmoiron/sqlx"
	"github.com/redis/go-redis/v9"
	"github.com/spf13/viper"
	"gorm.io/gorm"
	"xorm.io/xorm"
)

func tell(w http.ResponseWriter, code, text string) {
	_ = json.NewEncoder(w).Encode(map[string]any{"adcp_error": map[string]string{"code": code, "message": text, "recovery": "terminal"}})
}

func Xorm(w http.ResponseWriter, db *xorm.Engine) {
	if _, err := db.Where("id = ?", 1).Count(); err != nil {
		tell(w, "X_LEAKS_XORM", err.Error())
	}
}

func Gorm(w http.ResponseWriter, db *gorm.DB) {
	if err := db.Exec("delete from buys").Error; err != nil {
		tell(w, "X_LEAKS_GORM", err.Error())
	}
}

func Sqlx(w http.ResponseWriter, db sqlx.Queryer) {
	if err := sqlx.Get(db, new(int), "select 1"); err != nil {
		tell(w, "X_LEAKS_SQLX", err.Error())
	}
}

func Redis(ctx context.Context, w http.ResponseWriter, cache *redis.Client) {
	if _, err := cache.Get(ctx, "buy").Result(); err != nil {
		tell(w, "X_LEAKS_REDIS", err.Error())
	}
}

func Binding(c *gin.Context) {
	if err := c.ShouldBindJSON(new(int)); err != nil {
		tell(c.Writer, "X_SILENT_BINDING", err.Error())
	}
}

func UUID(w http.ResponseWriter, id string) {
	if _, err := uuid.Parse(id); err != nil {
		tell(w, "X_SILENT_UUID", err.Error())
	}
}

func Settings(w http.ResponseWriter, v *viper.Viper) {
	if err := v.UnmarshalKey("wait", new(int)); err != nil {
		tell(w, "X_SILENT_VIPER", err.Error())
	}
}
