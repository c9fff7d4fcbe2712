package dev.lintrace.checker.oracle;

import dev.lintrace.checker.trace.history.CallbackRun;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.Arrays;
import java.util.List;

/** A call that is yet to be made. */
public record Request(Method method, List<Object> args) {
  /** What a call did. */
  public record Reply(Outcome outcome, List<CallbackRun> callbacks) {
    public static final Reply DONE = new Reply(Outcome.DONE, List.of());

    public static Reply of(Object result) {
      return new Reply(new Outcome.Returned(result), List.of());
    }
  }

  public static Request of(String name, Object... args) {
    return new Request(Method.named(name), Arrays.asList(args));
  }

  public static Request of(Operation call) {
    return new Request(call.method(), call.args());
  }

  public String name() {
    return method.name();
  }

  public Object arg(int index) {
    return args.get(index);
  }
}
