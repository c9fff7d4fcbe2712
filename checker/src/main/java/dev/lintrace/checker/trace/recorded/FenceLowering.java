package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.analysis.memorymodel.partition.Instruction;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryExecution.Kind;
import dev.lintrace.checker.trace.event.MemoryLocation;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import java.util.List;

/**
 * Spells Java's modes as the fences that a store-buffer machine needs for them. Such a machine
 * keeps reads in order, so acquiring costs nothing. A lock is a location that holds 1 while taken.
 */
@SuppressWarnings("EnumOrdinal") // Written and read by one process.
final class FenceLowering {
  /** The label of a fence that only spells out a mode. */
  static final long IMPLIED = -1;

  private static final StepCode[] STEPS = StepCode.values();
  private static final ModeCode[] MODES = ModeCode.values();
  private static final TypeCode[] TYPES = TypeCode.values();
  private static final int MODE_SHIFT = 4;
  private static final int TYPE_SHIFT = 8;
  private static final int PLACE_SHIFT = 12;
  private static final int NIBBLE = 15;
  private static final Instruction FENCE = new Instruction(Kind.FENCE, null, 0, 0, IMPLIED);
  private static final Instruction STORE_FENCE =
      new Instruction(Kind.STORE_FENCE, null, 0, 0, IMPLIED);

  private FenceLowering() {}

  /** Packs what describes a step into a number that is not negative. */
  static long label(StepCode step, ModeCode mode, TypeCode type, int place) {
    return Integer.toUnsignedLong(place) << PLACE_SHIFT
        | type.ordinal() << TYPE_SHIFT
        | mode.ordinal() << MODE_SHIFT
        | step.ordinal();
  }

  static StepCode step(long label) {
    return STEPS[(int) label & NIBBLE];
  }

  static ModeCode mode(long label) {
    return MODES[(int) (label >> MODE_SHIFT) & NIBBLE];
  }

  static TypeCode type(long label) {
    return TYPES[(int) (label >> TYPE_SHIFT) & NIBBLE];
  }

  static int place(long label) {
    return (int) (label >> PLACE_SHIFT);
  }

  /** Of a lock's steps, only the first taking and the last release may be given. */
  static void lower(
      long label, MemoryLocation at, long value, long written, List<Instruction> out) {
    ModeCode mode = mode(label);
    boolean releases = mode == ModeCode.RELEASE || mode == ModeCode.VOLATILE;
    switch (step(label)) {
      case READ -> out.add(new Instruction(Kind.READ, at, value, 0, label));
      case MISMATCH -> out.add(new Instruction(Kind.MISMATCH, at, value, 0, label));
      case WRITE -> {
        addIf(releases, STORE_FENCE, out);
        out.add(new Instruction(Kind.WRITE, at, value, value, label));
        addIf(mode == ModeCode.VOLATILE, FENCE, out);
      }
      case UPDATE -> {
        addIf(releases, FENCE, out);
        out.add(new Instruction(Kind.UPDATE, at, value, written, label));
      }
      case FENCE -> {
        Kind kind = mode == ModeCode.VOLATILE ? Kind.FENCE : Kind.STORE_FENCE;
        addIf(releases, new Instruction(kind, null, 0, 0, label), out);
      }
      case LOCK -> out.add(new Instruction(Kind.UPDATE, at, 0, 1, label));
      case UNLOCK -> {
        out.add(STORE_FENCE);
        out.add(new Instruction(Kind.WRITE, at, 0, 0, label));
      }
      case UNLOCK_SHARED -> out.add(STORE_FENCE);
      default -> throw new IllegalArgumentException("no instruction stands for " + step(label));
    }
  }

  private static void addIf(boolean needed, Instruction fence, List<Instruction> out) {
    if (needed) {
      out.add(fence);
    }
  }
}
