package dev.lintrace.checker.oracle;

import dev.lintrace.checker.oracle.Request.Reply;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntSupplier;

/** A snapshot as an array, whose slots any thread may write. */
public record SnapshotType(int slots, Object initial) implements DataType {
  @Override
  public String model() {
    return "snapshot";
  }

  @Override
  public Function<Request, Reply> fresh() {
    Object[] array = new Object[slots];
    Arrays.fill(array, initial);
    return request -> {
      if (request.name().equals("scan")) {
        return Reply.of(Arrays.asList(array.clone()));
      }
      array[(int) request.arg(0)] = request.arg(1);
      return Reply.DONE;
    };
  }

  @Override
  public Request request(Random random, IntSupplier added, IntSupplier known) {
    return random.nextBoolean()
        ? Request.of("scan")
        : Request.of("update", random.nextInt(slots), added.getAsInt());
  }
}
