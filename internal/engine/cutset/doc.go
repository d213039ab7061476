// Package cutset is the cutset structure of Kapron, King and Mountjoy: sums over the Euler tours of a forest
// that tell of the edges which leave a set of vertices. Package kkm has the glossary.
//
//   - [Prints] keeps fingerprints, which show whether any edge leaves, and [Group] sorts sets into components by them.
//     It keeps weights beside them, by which it can pick a non-tree edge at random.
//   - [Sums] keeps sketches, which show one such edge. They are leaner than those of package sketch. A candidate
//     is checked against the real edges, so a bucket needs no checksum: it is one word, the XOR of the keys.
//   - [WhatIf] reads both, to tell what a failure would do.
package cutset
