package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.ThreadState;
import java.lintrace.Probe;
import org.jspecify.annotations.Nullable;

/**
 * The probe of one run of a woven method: what it does alike whether accesses are ordered or their
 * values recorded. A failure ends the recording, and never reaches the program.
 */
abstract class TracedFrame extends Probe {
  /** How many traced calls were open when the method was entered. */
  int openCalls;

  /** The latest site that the method has reached. */
  int site;

  /** The name and descriptor of the method that this site calls, until that method is entered. */
  @Nullable String expectedCallee;

  /** The monitor, if the method is synchronized. */
  private @Nullable Object monitor;

  /** Whether an access is under way that runs none of the program's code. */
  abstract boolean isWithinOneStep();

  /** Whether a method of the JDK that is entered now runs on behalf of this method. */
  @SuppressWarnings({"ReferenceEquality", "StringEquality"}) // Both are interned.
  final boolean isCallerOf(String signature, ThreadState thread) {
    // What the JDK runs during one access, such as the linking of a handle, is not recorded.
    if (isWithinOneStep()) {
      return false;
    } else if (signature == expectedCallee) {
      expectedCallee = null;
      return true;
    }
    return thread.depth > openCalls || signature.isEmpty();
  }

  /** Announces that a synchronized method releases its monitor. False for any other method. */
  final boolean releaseMonitor(int number) {
    Object object = monitor;
    if (object == null) {
      return false;
    }
    monitor = null;
    before(object, null, 0, number);
    return true;
  }

  @Override
  public final void holding(Object object, int number) {
    monitor = object;
    before(object, null, 0, number);
    after(1);
  }

  @Override
  public final void afterExchange(@Nullable Object found, @Nullable Object expected) {
    after(found == expected ? 1 : 0);
  }

  @Override
  public final void afterExchange(long foundBits, long expectedBits) {
    after(foundBits == expectedBits ? 1 : 0);
  }
}
