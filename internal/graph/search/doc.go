// Package search has the graph searches behind package dynconn: paths and flows between two vertices, the
// components under an outage, all small cuts of a graph, and the order in which a batch of edges is removed.
package search
