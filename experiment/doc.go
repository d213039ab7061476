// Package experiment measures how often sketches, and the kkm structures that stand on them, really
// fail, and compares that with the theory. It runs the library's own code, with repair off unless the
// kind is [Fingerprint] or [Open].
//
// A [Plan] lists values for each parameter. [Run] makes a row of [Results] for every combination.
//
// # Trials
//
// A trial is one structure with a seed of its own, since the queries of one structure are correlated.
// Its seed follows from the plan's seed, the row's setting and the trial's number. So a row does not
// depend on the other rows, nor on how the work is divided among cores and machines, nor on interruptions,
// and [Replay] can repeat any trial. That holds within one version of kkm. Results carry a digest of its
// behavior, and a version that behaves differently can read and merge them but not add trials to them.
//
// A moment is a percentage of a trial's updates. A trial on a graph fails at a moment if the structure's
// components then differ from the true ones, which package hdt computes. The proven bound is about one fixed
// moment, so the trials that were wrong at any time are counted separately. Rows that differ only in their
// moment share their trials.
//
// # Your own values
//
// A [Workload], a [Caller], a [Structure] and a [Hash] are each a Go value. One that you write gets the same
// trials, intervals, shards, resuming and replays as a built-in one.
package experiment
