// Package proptest holds the command to what programs really send.
//
// Each test generates programs, runs them on every input, and judges their JSON
// with an oracle that shares no code with the rules. A finding for a fault that
// no run shows fails the test.
//
//   - TestFunctions builds and changes errors in roundabout ways. It allows
//     misses, and the flag -misses prints the shortest.
//   - TestLayeredSellers passes errors from a store through interfaces to an
//     edge with tables and settings. It allows no miss, and checks the inventory.
//   - TestLayeredSellersAmidOtherCode serves the same sellers twice, once with
//     costly, unrelated code and the routes in another order. The findings and
//     the inventory must be the same.
//   - TestEncoding tries what encoding/json does with types, tags and
//     marshallers. It allows no miss either, and checks the inventory's cells.
//   - TestFixes gives wrong values a second use, and runs each program before and
//     after its fixes. Only the mended member of the error may differ.
//
// A test that fails leaves its programs in the folder that it names. To try
// others:
//
//	go test ./internal/dev/proptest -v -run Layered -seed=7 -programs=300
package proptest
