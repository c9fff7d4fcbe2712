package dev.lintrace.samples;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Three sets, each correct or with a lock that is held too briefly, after Table 2.1 of Çirisci's
 * thesis.
 *
 * <p>Each thread makes two random adds or removes of two keys. In the end, a key must be present
 * just if it was added once more than it was removed. The arguments are a set, then the {@link
 * Narrowing}.
 */
public final class S13NarrowedLocks implements Round {
  private static final int KEYS = 2;
  private static final Map<String, Function<Narrowing, IntSet>> SETS =
      Map.of(
          "coarse", CoarseListSet::new,
          "optimistic", OptimisticListSet::new,
          "tree", LockedTreeSet::new);

  /** Some random calls, and by how much they changed each key's count. */
  private static final class Calls {
    final int[] change = new int[KEYS];
    private final int[] draws;

    Calls(Random random) {
      draws = random.ints(2, 0, 2 * KEYS).toArray();
    }

    void make(IntSet set) {
      for (int draw : draws) {
        int key = draw % KEYS;
        if (draw < KEYS) {
          change[key] += set.add(key) ? 1 : 0;
        } else {
          change[key] -= set.remove(key) ? 1 : 0;
        }
      }
    }
  }

  private final IntSet set;
  private final Calls setup;
  private final Calls first;
  private final Calls second;

  private S13NarrowedLocks(IntSet set, Random random) {
    this.set = set;
    setup = new Calls(random);
    first = new Calls(random);
    second = new Calls(random);
    setup.make(set);
  }

  public static void main(String[] args) {
    Function<Narrowing, IntSet> sets = args.length < 2 ? null : SETS.get(args[0]);
    if (sets == null || !args[1].matches("none|add|remove|both")) {
      System.err.println(
          "expected coarse, optimistic or tree; then none, add, remove or both;"
              + " then a number of rounds or nothing");
      System.exit(2);
      return;
    }
    Narrowing narrowing = Narrowing.valueOf(args[1].toUpperCase(Locale.ROOT));
    Random random = new Random(0);
    Supplier<Round> round = () -> new S13NarrowedLocks(sets.apply(narrowing), random);
    String[] rounds = Arrays.copyOfRange(args, 2, args.length);
    if (narrowing == Narrowing.NONE) {
      Stress.forAWhile(rounds, round);
    } else {
      Stress.untilSeen(rounds, round);
    }
  }

  @Override
  public void first() {
    first.make(set);
  }

  @Override
  public void second() {
    second.make(set);
  }

  @Override
  public boolean impossible() {
    return IntStream.range(0, KEYS).anyMatch(key -> count(key) != (set.contains(key) ? 1 : 0));
  }

  private int count(int key) {
    return setup.change[key] + first.change[key] + second.change[key];
  }
}
