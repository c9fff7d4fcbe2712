package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EpochEvent;
import dev.lintrace.checker.trace.event.EventDescription;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.FencedEpoch;
import dev.lintrace.checker.trace.event.LocationUsage;
import dev.lintrace.checker.trace.event.MemoryLocation;
import dev.lintrace.checker.trace.event.MemoryPartition;
import dev.lintrace.checker.trace.event.ValueType;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.read.TraceCatalog;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Names for the numbers in the epochs of one trace; {@link MemoryPartition} says what each method
 * gives. A location is named after its first access. Nothing here grows with the length of the run.
 */
public record EpochNames(
    TraceNames names, List<EpochCollector.Context> contexts, EpochGaps gaps, boolean nothingLost)
    implements Serializable {

  /** The {@link FencedEpoch#context}: one of the contexts, and the class of the call's receiver. */
  static long context(int number, int classId) {
    return (long) classId << Integer.SIZE | number;
  }

  private EpochCollector.Context context(FencedEpoch epoch) {
    return contexts.get((int) epoch.context());
  }

  /** The place does not count for the epoch's own {@code BEGIN} and {@code END}. */
  public EventDescription describe(FencedEpoch epoch, EventKind kind, AccessMode mode, int place) {
    boolean inCall = epoch.object() != MemoryPartition.NO_OBJECT;
    boolean isBoundary = kind == EventKind.BEGIN || kind == EventKind.END;
    TraceCatalog.ClassDef type = names.catalog().classDef((int) (epoch.context() >> Integer.SIZE));
    return new EventDescription(
        names.thread(epoch.thread()),
        kind,
        mode,
        names.stack(isBoundary ? names.placeOfCall(context(epoch).site()) : place),
        type == null ? null : type.name(),
        inCall ? names.method(context(epoch).method()) : null);
  }

  public String location(LocationUsage usage, EpochEvent first) {
    MemoryLocation at = usage.location();
    int namingSlot = namingSlot(usage, first);
    if (namingSlot == at.slot()) {
      return names.location(at.owner(), at.slot(), first.place());
    }
    String field = names.location(0, namingSlot, 0);
    return at.slot() >= 0 ? field + "[" + at.slot() + "]" : field + ".value";
  }

  public String field(LocationUsage usage, EpochEvent first) {
    int slot = usage.location().slot();
    int namingSlot = namingSlot(usage, first);
    TraceCatalog.FieldDef field =
        SlotCodes.isField(namingSlot) ? names.catalog().field(SlotCodes.field(namingSlot)) : null;
    if (field != null) {
      return field.declaringClass() + "." + field.name() + (slot >= 0 ? "[]" : "");
    }
    String name = names.location(0, Math.min(slot, 0), first.place());
    return slot >= 0 ? name.replaceFirst("\\[0]$", "[]") : name;
  }

  /** An array's element or an atomic is best known by the field that refers to it. */
  private static int namingSlot(LocationUsage usage, EpochEvent first) {
    int slot = usage.location().slot();
    boolean hasOwnName = SlotCodes.isField(slot) || first.type() == ValueType.LOCK;
    return hasOwnName || !SlotCodes.isField(usage.holder()) ? slot : usage.holder();
  }

  /** Why writes to the location up to a timestamp may be missing; null if none is known to be. */
  public @Nullable String unknownReason(LocationUsage usage, EpochEvent first, long until) {
    if (!nothingLost) {
      return "the recording may have lost writes; record again";
    }
    if (!names.catalog().notes(NoteKind.ACCESSES_NOT_WOVEN).isEmpty()
        || !names.catalog().notes(NoteKind.NOT_WOVEN).isEmpty()) {
      return "a class that could not be woven may have written " + field(usage, first);
    }
    if (usage.exposed()) {
      return "unwoven code can write %s; name its classes with --within, or the agent's within"
          .formatted(field(usage, first));
    }
    return gaps.unknownReasonUntil(until, names);
  }

  /** The epochs must be in the order of their beginnings. */
  public TestNames tests(List<FencedEpoch> epochs) {
    TestAttribution tests = new TestAttribution();
    List<TestAttribution.Call> calls = new ArrayList<>();
    for (FencedEpoch epoch : epochs) {
      int thread = names.recordedThreads()[epoch.thread()];
      tests.called(thread, epoch.begin(), context(epoch).mark());
      calls.add(new TestAttribution.Call(thread, epoch.begin()));
    }
    return tests.of(calls, names.catalog());
  }
}
