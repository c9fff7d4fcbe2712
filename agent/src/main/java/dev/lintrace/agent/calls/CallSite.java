package dev.lintrace.agent.calls;

import dev.lintrace.instrument.runtime.Registry;
import dev.lintrace.recorder.write.Recording;
import org.jspecify.annotations.Nullable;

/** A marked call instruction. It enters the trace when a recorded call first comes from it. */
public final class CallSite {
  /** Numbers the sites for woven code. */
  public static final Registry<CallSite> REGISTRY = new Registry<>();

  /** A place in the source; the line is 0 where it is not known. */
  public record Place(String className, String method, @Nullable String file, int line) {
    public int define(Recording recording) {
      return recording.defineSite(className, method, file, line);
    }
  }

  private final Place place;
  private final String callee;
  final boolean isChained;
  private volatile int id;

  /**
   * Describes an instruction.
   *
   * @param callee what it calls, from {@link WovenMethod#signature}
   * @param chained whether it is a constructor's {@code this(...)} or {@code super(...)}
   */
  public CallSite(Place place, String callee, boolean chained) {
    this.place = place;
    this.callee = callee;
    isChained = chained;
  }

  boolean calls(WovenMethod method) {
    return callee.equals(method.signature);
  }

  int id(Recording recording) {
    if (id == 0) {
      id = place.define(recording);
    }
    return id;
  }
}
