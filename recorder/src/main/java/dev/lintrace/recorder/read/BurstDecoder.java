package dev.lintrace.recorder.read;

import dev.lintrace.recorder.format.DamageException;
import dev.lintrace.recorder.format.Frames;
import dev.lintrace.recorder.format.Mode;
import dev.lintrace.recorder.format.Step;
import dev.lintrace.recorder.format.ValueType;

/** Reads one thread's bursts, and holds them to their form: a begin, steps, an end. */
final class BurstDecoder {
  private static final Step[] STEPS = Step.values();
  private static final Mode[] MODES = Mode.values();
  private static final ValueType[] TYPES = ValueType.values();

  private final int thread;
  private final TraceVisitor visitor;
  private long ticket;
  private long owner;
  private boolean open;

  BurstDecoder(int thread, TraceVisitor visitor) {
    this.thread = thread;
    this.visitor = visitor;
  }

  void event(int kind, Cursor in) throws DamageException {
    if (open == (kind == Frames.BURST)) {
      throw new DamageException(open ? "a burst begins within another" : "a burst has no begin");
    }
    open = kind != Frames.BURST_END;
    switch (kind) {
      case Frames.BURST -> visitor.burstBegan(thread, ticket(in));
      case Frames.BURST_END -> visitor.burstEnded(thread, ticket(in), in.id());
      default -> step(in);
    }
  }

  private long ticket(Cursor in) throws DamageException {
    long next = ticket + in.unsigned();
    if (next <= ticket) {
      throw new DamageException("a thread's bursts are out of order");
    }
    ticket = next;
    return next;
  }

  private void step(Cursor in) throws DamageException {
    Step step = constant(STEPS, in.unsigned());
    long form = in.unsigned();
    Mode mode = constant(MODES, form & ((1 << Frames.MODE_BITS) - 1));
    ValueType type = constant(TYPES, form >>> Frames.MODE_BITS);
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
