package main

import "net/http"

type form = func() http.Handler

func call(build form) []byte { return post(build(), callTask) }
