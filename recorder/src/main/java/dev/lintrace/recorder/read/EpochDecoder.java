package dev.lintrace.recorder.read;

import dev.lintrace.recorder.format.DamageException;
import dev.lintrace.recorder.format.FrameKinds;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;

/** Reads one thread's epochs, and checks their structure: a begin, steps, an end. */
final class EpochDecoder {
  private static final StepCode[] STEPS = StepCode.values();
  private static final ModeCode[] MODES = ModeCode.values();
  private static final TypeCode[] TYPES = TypeCode.values();

  private final int thread;
  private final TraceVisitor visitor;
  private long timestamp;
  private long owner;
  private boolean open;

  EpochDecoder(int thread, TraceVisitor visitor) {
    this.thread = thread;
    this.visitor = visitor;
  }

  void event(int kind, EventCursor in) throws DamageException {
    if (open == (kind == FrameKinds.EPOCH)) {
      throw new DamageException(open ? "an epoch begins within another" : "an epoch has no begin");
    }
    open = kind != FrameKinds.EPOCH_END;
    switch (kind) {
      case FrameKinds.EPOCH -> visitor.epochBegan(thread, timestamp(in));
      case FrameKinds.EPOCH_END -> visitor.epochEnded(thread, timestamp(in), in.id());
      default -> step(in);
    }
  }

  private long timestamp(EventCursor in) throws DamageException {
    long next = timestamp + in.unsigned();
    if (next <= timestamp) {
      throw new DamageException("a thread's epochs are out of order");
    }
    timestamp = next;
    return next;
  }

  private void step(EventCursor in) throws DamageException {
    StepCode step = constant(STEPS, in.unsigned());
    long typeAndMode = in.unsigned();
    ModeCode mode = constant(MODES, typeAndMode & ((1 << FrameKinds.MODE_BITS) - 1));
    TypeCode type = constant(TYPES, typeAndMode >>> FrameKinds.MODE_BITS);
    owner += in.signed();
    int slot = (int) in.signed();
    int place = in.id();
    long value = step.values > 0 ? in.signed() : 0;
    long written = step.values > 1 ? in.signed() : 0;
    visitor.step(thread, step, mode, owner, slot, place, type, value, written);
  }

  private static <T> T constant(T[] constants, long number) throws DamageException {
    if (number < 0 || number >= constants.length) {
      throw new DamageException("a step has an unknown kind, mode or type");
    }
    return constants[(int) number];
  }
}
