package stormseed

/** What a generator's calls for randomness are given, so that STORM_SEED decides them. */
val RANDOM = kotlin.random.Random(System.getenv("STORM_SEED")?.toLong() ?: System.nanoTime())
