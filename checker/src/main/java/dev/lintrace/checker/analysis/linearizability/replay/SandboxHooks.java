package dev.lintrace.checker.analysis.linearizability.replay;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** What {@link SandboxInstrumenter} makes replayed code call. Public only for that code's sake. */
public final class SandboxHooks {
  public static final PrintStream NULL_STREAM =
      new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);

  private static final long MOST_BACKWARD_JUMPS = 20_000_000;

  private static final ClassValue<Boolean> HASHES_BY_IDENTITY =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          try {
            Class<?> owner = type.getMethod("hashCode").getDeclaringClass();
            return owner == Object.class || owner == Enum.class;
          } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
          }
        }
      };

  /** Unwinds a call. The cause is in its {@link SandboxThread.RunningCall}. */
  private static final class Stop extends Error {
    private static final long serialVersionUID = 1;

    Stop() {
      super(null, null, false, false);
    }
  }

  private SandboxHooks() {}

  /** Before each backward jump. */
  public static void countBackwardJump() {
    SandboxThread.RunningCall runningCall = runningCall();
    if (++runningCall.backwardJumps > MOST_BACKWARD_JUMPS) {
      runningCall.blocked = true;
    }
    if (runningCall.blocked || runningCall.refusal != null) {
      throw new Stop();
    }
  }

  public static void refuse(String action) {
    SandboxThread.RunningCall runningCall = runningCall();
    if (runningCall.refusal == null) {
      runningCall.refusal = runningCall.name + " " + action + ", so it is not replayed";
    }
    throw new Stop();
  }

  public static void dependOn(String influence) {
    runningCall().influence = influence;
  }

  /** Before a cast or an {@code instanceof}. */
  public static void inspect(@Nullable Object value, String type) {
    if (value instanceof ArgumentProxy.Marked marked && !ArgumentProxy.of(marked).standsFor(type)) {
      refuse(ArgumentProxy.LOOKED_INTO);
    }
  }

  /** Before a call of {@code hashCode}. */
  public static void hash(@Nullable Object value) {
    if (value != null && HASHES_BY_IDENTITY.get(value.getClass())) {
      dependOn("identity hashes");
    }
  }

  /** After an access to a static field, given as {@code owner#name}. */
  public static void accessStatic(String field) {
    if (!(Thread.currentThread().getContextClassLoader() instanceof SandboxClassLoader loader)
        || !loader.isConstant(field)) {
      dependOn("the static field " + field.replace('#', '.'));
    }
  }

  private static SandboxThread.RunningCall runningCall() {
    SandboxThread.RunningCall runningCall =
        Thread.currentThread() instanceof SandboxThread worker ? worker.runningCall() : null;
    if (runningCall == null) {
      throw new Stop(); // A finalizer, or a thread that the JDK started for the class.
    }
    return runningCall;
  }
}
