// Package audit holds the tests that look at the module as a whole: its
// exported API, its import graph, the clause map and the code in its docs.
package audit
