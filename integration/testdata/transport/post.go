package main

import (
	"net/http"
	"net/http/httptest"
	"strings"
)

func post(h http.Handler, request string) []byte {
	response, r := httptest.NewRecorder(), httptest.NewRequest("POST", "/", strings.NewReader(request))
	r.Header.Set("A2A-Version", "1.0") // only a2a-go 2 reads it
	h.ServeHTTP(response, r)
	return response.Body.Bytes()
}
