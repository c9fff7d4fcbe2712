package dev.lintrace.agent.accesses;

import dev.lintrace.recorder.format.Step;
import dev.lintrace.recorder.format.ValueType;
import org.jspecify.annotations.Nullable;

/** One step of a burst, with the operands as the program gave them. Nothing is resolved yet. */
final class Sighting {
  /** The site of a step that has none. */
  static final int NOWHERE = 0;

  final Observer observer;
  final int site;
  final @Nullable Object subject;
  Step step = Step.UNSEEN;

  /** See {@link java.lintrace.Probe#before}. */
  @Nullable Object target;

  long position;

  /** Whether it reaches the elements from its position up to {@link #end}. */
  boolean isRange;

  int end;

  /** Of a lock, which is looked up at once. */
  @Nullable Location location;

  /** Whether the location was written in a way that the trace cannot tell. */
  boolean exposes;

  ValueType type = ValueType.NONE;
  long value;
  long written;
  @Nullable Object valueReference;
  @Nullable Object writtenReference;

  /** The step before it in its burst. */
  @Nullable Sighting previous;

  Sighting(Observer observer, int site, @Nullable Object subject) {
    this.observer = observer;
    this.site = site;
    this.subject = subject;
  }

  boolean changesNothing() {
    return !exposes && (step == Step.READ || step == Step.MISMATCH || step == Step.UNSEEN);
  }

  /** Whether the same instruction saw the same thing in the same location. */
  boolean repeats(Sighting other) {
    return site == other.site
        && step == other.step
        && subject == other.subject
        && target == other.target
        && position == other.position
        && value == other.value
        && valueReference == other.valueReference;
  }
}
