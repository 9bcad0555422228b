package stormseed;

import java.util.Collections;
import java.util.List;
import java.util.Random;

/** What a generator's calls for randomness and time become, so that STORM_SEED decides them. seed.c explains the clocks. */
public final class Seed {
  private static final long REPEATABLE_FOR = 250_000_000;
  private static final String GIVEN = System.getenv("STORM_SEED");
  private static final long SEED = GIVEN == null ? 0 : Long.parseLong(GIVEN) * 2654435761L % (1L << 31);
  private static final long FIRST_READING = System.nanoTime();
  private static long readings;

  public static final Random RANDOM = SEED == 0 ? new Random() : new Random(SEED);

  private static synchronized long elapsed() {
    long counted = ++readings * 1000, real = System.nanoTime() - FIRST_READING;
    return real < REPEATABLE_FOR ? counted : Math.max(counted, real);
  }

  public static long nanoTime() {
    return SEED == 0 ? System.nanoTime() : SEED * 31 + elapsed();
  }

  public static long currentTimeMillis() {
    return SEED == 0 ? System.currentTimeMillis() : SEED * 701 + elapsed() / 1_000_000;
  }

  public static void shuffle(List<?> list) {
    Collections.shuffle(list, RANDOM);
  }

  public static void shuffle(List<?> list, Random random) {
    Collections.shuffle(list, random);
  }
}
