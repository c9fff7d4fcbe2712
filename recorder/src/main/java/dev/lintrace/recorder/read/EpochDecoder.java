package dev.lintrace.recorder.read;

import dev.lintrace.recorder.format.DamageException;
import dev.lintrace.recorder.format.FrameKinds;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;

/** Reads one thread's bursts, and holds them to their form: a begin, steps, an end. */
final class EpochDecoder {
  private static final StepCode[] STEPS = StepCode.values();
  private static final ModeCode[] MODES = ModeCode.values();
  private static final TypeCode[] TYPES = TypeCode.values();

  private final int thread;
  private final TraceVisitor visitor;
  private long ticket;
  private long owner;
  private boolean open;

  EpochDecoder(int thread, TraceVisitor visitor) {
    this.thread = thread;
    this.visitor = visitor;
  }

  void event(int kind, EventCursor in) throws DamageException {
    if (open == (kind == FrameKinds.BURST)) {
      throw new DamageException(open ? "a burst begins within another" : "a burst has no begin");
    }
    open = kind != FrameKinds.BURST_END;
    switch (kind) {
      case FrameKinds.BURST -> visitor.burstBegan(thread, ticket(in));
      case FrameKinds.BURST_END -> visitor.burstEnded(thread, ticket(in), in.id());
      default -> step(in);
    }
  }

  private long ticket(EventCursor in) throws DamageException {
    long next = ticket + in.unsigned();
    if (next <= ticket) {
      throw new DamageException("a thread's bursts are out of order");
    }
    ticket = next;
    return next;
  }

  private void step(EventCursor in) throws DamageException {
    StepCode step = constant(STEPS, in.unsigned());
    long form = in.unsigned();
    ModeCode mode = constant(MODES, form & ((1 << FrameKinds.MODE_BITS) - 1));
    TypeCode type = constant(TYPES, form >>> FrameKinds.MODE_BITS);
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
