// Compiled with a generator, so that STORM_SEED decides its randomness.
package main

import (
	stormRand "math/rand"
	stormOs "os"
	stormStrconv "strconv"
	stormTime "time"
)

var stormSeed = func() int64 {
	given, _ := stormStrconv.ParseInt(stormOs.Getenv("STORM_SEED"), 10, 64)
	if given != 0 {
		stormRand.Seed(given)
	}
	return given * 2654435761 % (1 << 31)
}()

// Stands in for the time from which a generator seeds itself.
func stormSeedTime(now stormTime.Time) stormTime.Time {
	if stormSeed == 0 {
		return now
	}
	return stormTime.Unix(stormSeed, stormSeed%1e9)
}
