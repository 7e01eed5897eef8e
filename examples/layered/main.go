// Layered is the seller of the README: an error is born in a store, wrapped by
// a service, and mapped by an edge whose table has one fault.
package main

import (
	"log"
	"net/http"

	"github.com/adcplint/adcplint/examples/layered/edge"
	"github.com/adcplint/adcplint/examples/layered/service"
	"github.com/adcplint/adcplint/examples/layered/store"
)

func main() {
	http.Handle("POST /buys/{id}/pause", edge.Pause(service.Service{Store: &store.Buys{}}))
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
