package dev.lintrace.explorer.strategy;

import dev.lintrace.explorer.strategy.ToyInstruction.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded programs whose threads share enough to race and little enough to be reduced. */
final class RandomToys {
  private static final List<Kind> KINDS =
      List.of(
          Kind.LOCAL,
          Kind.READ,
          Kind.READ,
          Kind.READ,
          Kind.WRITE,
          Kind.WRITE,
          Kind.WRITE,
          Kind.CAS,
          Kind.FUSED,
          Kind.AWAIT,
          Kind.RETURN_IF,
          Kind.RETRY_IF);

  private RandomToys() {}

  static ToyProgram toy(long seed, int threads, int mostCalls, int mostOps) {
    SplittableRandom random = new SplittableRandom(seed);
    int cells = 2 + random.nextInt(3);
    List<List<List<ToyInstruction>>> code = new ArrayList<>();
    for (int thread = 0; thread < threads; thread++) {
      List<List<ToyInstruction>> calls = new ArrayList<>();
      for (int count = 1 + random.nextInt(mostCalls); count > 0; count--) {
        calls.add(call(random, cells, 1 + random.nextInt(mostOps)));
      }
      code.add(calls);
    }
    return new ToyProgram(code);
  }

  private static List<ToyInstruction> call(SplittableRandom random, int cells, int length) {
    List<ToyInstruction> ops = new ArrayList<>();
    while (ops.size() < length) {
      if (length - ops.size() >= 2 && random.nextInt(4) == 0) {
        int lock = ToyInstruction.CELLS - 1 - random.nextInt(2);
        ops.add(random.nextInt(ops.size() + 1), ToyInstruction.of(Kind.LOCK, lock));
        ops.add(ToyInstruction.of(Kind.UNLOCK, lock));
      } else {
        Kind kind = KINDS.get(random.nextInt(KINDS.size()));
        ops.add(
            new ToyInstruction(kind, random.nextInt(cells), random.nextInt(ToyInstruction.VALUES)));
      }
    }
    return ops;
  }
}
