package dev.lintrace.checker.oracle;

import dev.lintrace.checker.oracle.Request.Reply;
import dev.lintrace.checker.trace.history.Operation;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntSupplier;

/** A plain implementation on one thread, which shares no code with the model that it tests. */
public interface DataType {
  /** The name of the model. */
  String model();

  /** A new, empty object. */
  Function<Request, Reply> fresh();

  /**
   * Any call.
   *
   * @param added draws a value to add, which is a new one each time in histories without repeats
   * @param known draws a value to look for
   */
  Request request(Random random, IntSupplier added, IntSupplier known);

  /** Whether the model knows all that the call can do even if it never returns. */
  default boolean mayStayPending(Request request) {
    return true;
  }

  /** Whether the model checks less than the call's whole result. */
  default boolean isCheckedInPart(Operation call) {
    return JdkType.isCheckedInPart(call.method());
  }

  /** The reply to a request that follows these others. */
  default Reply replyAfter(List<Request> earlier, Request request) {
    Function<Request, Reply> object = fresh();
    earlier.forEach(object::apply);
    return object.apply(request);
  }
}
