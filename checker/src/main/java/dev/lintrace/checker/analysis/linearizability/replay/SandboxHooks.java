package dev.lintrace.checker.analysis.linearizability.replay;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** What {@link SandboxInstrumenter} makes replayed code call. Public only for that code's sake. */
public final class SandboxHooks {
  public static final PrintStream SILENCE =
      new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);

  private static final long MOST_LAPS = 20_000_000;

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

  /** Unwinds a call. The cause is in its {@link SandboxThread.Turn}. */
  private static final class Stop extends Error {
    private static final long serialVersionUID = 1;

    Stop() {
      super(null, null, false, false);
    }
  }

  private SandboxHooks() {}

  /** Before each backward jump. */
  public static void lap() {
    SandboxThread.Turn turn = turn();
    if (++turn.laps > MOST_LAPS) {
      turn.blocked = true;
    }
    if (turn.blocked || turn.refusal != null) {
      throw new Stop();
    }
  }

  public static void refuse(String deed) {
    SandboxThread.Turn turn = turn();
    if (turn.refusal == null) {
      turn.refusal = turn.name + " " + deed + ", so it is not replayed";
    }
    throw new Stop();
  }

  public static void dependOn(String influence) {
    turn().influence = influence;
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
  public static void touchStatic(String field) {
    if (!(Thread.currentThread().getContextClassLoader() instanceof SandboxClassLoader loader)
        || !loader.isConstant(field)) {
      dependOn("the static field " + field.replace('#', '.'));
    }
  }

  private static SandboxThread.Turn turn() {
    SandboxThread.Turn turn =
        Thread.currentThread() instanceof SandboxThread worker ? worker.turn() : null;
    if (turn == null) {
      throw new Stop(); // A finalizer, or a thread that the JDK started for the class.
    }
    return turn;
  }
}
