package dev.lintrace.agent.accesses;

import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import org.jspecify.annotations.Nullable;

/** One step of an epoch, with the operands as the program gave them. Nothing is resolved yet. */
final class PendingAccess {
  /** The site of a step that has none. */
  static final int NO_SITE = 0;

  final ValueFrame frame;
  final int site;
  final @Nullable Object subject;

  /** See {@link java.lintrace.Probe#before}. */
  final @Nullable Object target;

  final long position;

  /** The location's type. */
  final TypeCode type;

  StepCode step = StepCode.UNSEEN;

  /** Whether it reaches the elements from its position up to {@link #end}. */
  boolean isRange;

  int end;

  /** Set only for a lock, whose location is looked up at once. */
  @Nullable AccessLocation location;

  /** Whether the location was written in a way that the trace cannot tell. */
  boolean exposes;

  /** What was read; for a comparison, what it expects, until a result says otherwise. */
  long read;

  @Nullable Object readReference;
  boolean isReadKnown;
  boolean hasComparand;
  boolean foundOther;

  long written;
  @Nullable Object writtenReference;
  boolean isWrittenKnown;

  /** The step before it in its epoch. */
  @Nullable PendingAccess previous;

  PendingAccess(
      ValueFrame frame,
      int site,
      @Nullable Object subject,
      @Nullable Object target,
      long position,
      TypeCode type) {
    this.frame = frame;
    this.site = site;
    this.subject = subject;
    this.target = target;
    this.position = position;
    this.type = type;
  }

  void read(long bits, @Nullable Object reference, boolean isKnown) {
    read = bits;
    readReference = reference;
    isReadKnown = isKnown;
  }

  void wrote(long bits, @Nullable Object reference, boolean isKnown) {
    written = bits;
    writtenReference = reference;
    isWrittenKnown = isKnown;
  }

  boolean changesNothing() {
    return !exposes
        && (step == StepCode.READ || step == StepCode.MISMATCH || step == StepCode.UNSEEN);
  }

  /** Whether the same instruction saw the same thing in the same location. */
  boolean repeats(PendingAccess other) {
    return site == other.site
        && step == other.step
        && subject == other.subject
        && target == other.target
        && position == other.position
        && read == other.read
        && readReference == other.readReference;
  }
}
