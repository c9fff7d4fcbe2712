package dev.lintrace.recorder.write;

import dev.lintrace.recorder.format.FrameKinds;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;

/**
 * Writes one thread's fenced epochs: runs of accesses, with their values, between two logical
 * timestamps. Each method publishes a whole event.
 */
public final class EpochWriter {
  private final StreamWriter stream;
  private final EventBuffer event = new EventBuffer();
  private long lastTimestamp;
  private long lastOwner;

  EpochWriter(StreamWriter stream) {
    this.stream = stream;
  }

  /** It must be published before the epoch's first access. A thread's timestamps must rise. */
  public void begin(long timestamp) {
    stream.publish(event.begin(FrameKinds.EPOCH).unsigned(timestamp - lastTimestamp));
    lastTimestamp = timestamp;
  }

  /** Of the two values, as many are written as the step carries. */
  @SuppressWarnings("EnumOrdinal") // The orders are part of the format.
  public void step(
      StepCode step,
      ModeCode mode,
      long owner,
      int slot,
      int place,
      TypeCode type,
      long value,
      long written) {
    event.begin(FrameKinds.STEP).unsigned(step.ordinal());
    event.unsigned(type.ordinal() << FrameKinds.MODE_BITS | mode.ordinal());
    event.signed(owner - lastOwner).signed(slot).unsigned(place);
    if (step.values > 0) {
      event.signed(value);
    }
    stream.publish(step.values > 1 ? event.signed(written) : event);
    lastOwner = owner;
  }

  /** Follows the epoch's steps, with the bits of the slow paths that it took. */
  public void end(long timestamp, int marks) {
    stream.publish(
        event.begin(FrameKinds.EPOCH_END).unsigned(timestamp - lastTimestamp).unsigned(marks));
    lastTimestamp = timestamp;
  }

  /** Says that the location may be written without a record. */
  public void exposed(long owner, int slot) {
    stream.publish(event.begin(FrameKinds.EXPOSED).unsigned(owner).signed(slot));
  }
}
