package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.analysis.memorymodel.partition.EpochExecution;
import dev.lintrace.checker.analysis.memorymodel.partition.FencedEpoch;
import dev.lintrace.checker.analysis.memorymodel.partition.Instruction;
import dev.lintrace.checker.analysis.memorymodel.partition.LocationUsage;
import dev.lintrace.checker.analysis.memorymodel.search.MemoryExecution;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.MemoryPartition;
import dev.lintrace.checker.trace.event.EventDescription;
import dev.lintrace.checker.trace.event.MemoryLocation;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.read.TraceCatalog;
import dev.lintrace.recorder.read.TraceSummary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A piece of a trace, with the words for it. */
final class RecordedPartition implements MemoryPartition {
  /**
   * What the parts of one trace share.
   *
   * @param firstObject is added to its objects' ids, to tell them from those of other traces
   */
  record Source(TraceSummary trace, EpochCollector bursts, TraceNames names, long firstObject) {}

  private final EpochExecution piece;
  private final Source source;
  private final TraceCatalog catalog;

  // For each location: made on first use.
  private long[] labels = {};
  private String[] locationNames = {};

  RecordedPartition(EpochExecution piece, Source source) {
    this.piece = piece;
    this.source = source;
    catalog = source.trace().catalog();
  }

  @Override
  public MemoryExecution execution() {
    return piece.execution();
  }

  @Override
  public @Nullable EventDescription describe(int event) {
    FencedEpoch burst = piece.burst(event);
    Instruction instruction = piece.instruction(event);
    if (instruction == null) {
      boolean begins = execution().value(event) == burst.begin();
      int place = source.names().placeOfCall(context(burst).site());
      return observe(
          burst, begins ? EventDescription.Kind.BEGIN : EventDescription.Kind.END, null, place);
    }
    long label = instruction.label();
    if (label == FenceLowering.IMPLIED) {
      return null;
    }
    StepCode step = FenceLowering.step(label);
    String mode =
        isLocking(step) ? null : FenceLowering.mode(label).name().toLowerCase(Locale.ROOT);
    EventDescription.Kind kind =
        switch (step) {
          case READ, MISMATCH -> EventDescription.Kind.READ;
          case WRITE -> EventDescription.Kind.WRITE;
          case UPDATE -> EventDescription.Kind.UPDATE;
          case LOCK -> EventDescription.Kind.LOCK;
          case UNLOCK -> EventDescription.Kind.UNLOCK;
          default -> EventDescription.Kind.FENCE;
        };
    return observe(burst, kind, mode, FenceLowering.place(label));
  }

  private EventDescription observe(
      FencedEpoch burst, EventDescription.Kind kind, @Nullable String mode, int place) {
    boolean inCall = burst.object() != NO_OBJECT;
    TraceCatalog.ClassDef type =
        inCall ? catalog.classDef(source.bursts().objects.classOf(burst.object())) : null;
    return new EventDescription(
        source.names().thread(burst.thread()),
        kind,
        mode,
        source.names().stack(place),
        type == null ? null : type.name(),
        inCall ? source.names().method(context(burst).method()) : null);
  }

  @Override
  public String location(int location) {
    if (locationNames.length == 0) {
      locationNames = nameLocations();
    }
    return locationNames[location];
  }

  /** Numbers the owners that share a field, and the times at which one location comes again. */
  private String[] nameLocations() {
    String[] names = new String[execution().locations()];
    Map<String, Integer> owners = new HashMap<>();
    Map<MemoryLocation, String> known = new HashMap<>();
    Map<MemoryLocation, Integer> times = new HashMap<>();
    for (int location = 0; location < names.length; location++) {
      MemoryLocation at = piece.life(location).address();
      if (!known.containsKey(at)) {
        String name = name(location);
        int owner = owners.merge(name, 1, Integer::sum);
        known.put(at, owner == 1 ? name : name + " #" + owner);
      }
      int time = times.merge(at, 1, Integer::sum);
      names[location] = known.get(at) + (time == 1 ? "" : " (phase " + time + ")");
    }
    return names;
  }

  @Override
  public String value(int location, long value) {
    if (isLocking(FenceLowering.step(label(location)))) {
      return value == 0 ? "free" : "held";
    }
    return switch (FenceLowering.type(label(location))) {
      case BOOLEAN -> Boolean.toString(value != 0);
      case CHAR -> value >= ' ' && value <= '~' ? "'" + (char) value + "'" : "(char) " + value;
      case FLOAT -> Float.toString(Float.intBitsToFloat((int) value));
      case DOUBLE -> Double.toString(Double.longBitsToDouble(value));
      case REFERENCE -> value == 0 ? "null" : "object " + value;
      default -> Long.toString(value);
    };
  }

  @Override
  public String field(int location) {
    int slot = piece.life(location).address().slot();
    int named = SlotCodes.isField(slot) ? slot : keeper(location);
    TraceCatalog.FieldDef field =
        SlotCodes.isField(named) ? catalog.field(SlotCodes.field(named)) : null;
    if (field != null) {
      return field.declaringClass() + "." + field.name() + (slot >= 0 ? "[]" : "");
    }
    String name = source.names().location(0, Math.min(slot, 0), place(location));
    return slot >= 0 ? name.replaceFirst("\\[0]$", "[]") : name;
  }

  private String name(int location) {
    MemoryLocation at = piece.life(location).address();
    if (!SlotCodes.isField(keeper(location))) {
      return source.names().location(at.owner(), at.slot(), place(location));
    }
    String field = source.names().location(0, keeper(location), 0);
    return at.slot() >= 0 ? field + "[" + at.slot() + "]" : field + ".value";
  }

  /** The field by which an array's element or an atomic is best known; else 0. */
  private int keeper(int location) {
    LocationUsage life = piece.life(location);
    boolean hasName = SlotCodes.isField(life.address().slot());
    return hasName || isLocking(FenceLowering.step(label(location))) ? 0 : life.keeper();
  }

  @Override
  public long object(int event) {
    long object = piece.burst(event).object();
    return object == NO_OBJECT ? NO_OBJECT : source.firstObject() + object;
  }

  @Override
  public @Nullable String doubt(int location) {
    if (!source.trace().nothingLost()) {
      return "the recording may have lost writes; record again";
    }
    if (!catalog.notes(NoteKind.ACCESSES_NOT_WOVEN).isEmpty()
        || !catalog.notes(NoteKind.NOT_WOVEN).isEmpty()) {
      return "a class that could not be woven may have written " + field(location);
    }
    if (piece.life(location).exposed()) {
      return "unwoven code can write %s; name its classes with --within, or the agent's within"
          .formatted(field(location));
    }
    return source.bursts().gaps.doubtUntil(piece.until(), source.names());
  }

  @Override
  public TestNames tests(List<Integer> events) {
    List<FencedEpoch> bursts =
        events.stream()
            .map(piece::burst)
            .sorted(Comparator.comparingLong(FencedEpoch::begin))
            .toList();
    TestAttribution marks = new TestAttribution();
    List<TestAttribution.Call> calls = new ArrayList<>();
    for (FencedEpoch burst : bursts) {
      int thread = source.bursts().recordedThread(burst.thread());
      marks.called(thread, burst.begin(), context(burst).mark());
      calls.add(new TestAttribution.Call(thread, burst.begin()));
    }
    return marks.conclude(catalog).of(calls);
  }

  private EpochCollector.Context context(FencedEpoch burst) {
    return source.bursts().context(burst.context());
  }

  private int place(int location) {
    return FenceLowering.place(label(location));
  }

  /** That of the location's first access. */
  private long label(int location) {
    if (labels.length == 0) {
      labels = new long[execution().locations()];
      for (int event = execution().size() - 1; event >= 0; event--) {
        Instruction instruction = piece.instruction(event);
        if (instruction != null && instruction.address() != null) {
          labels[execution().location(event)] = instruction.label();
        }
      }
    }
    return labels[location];
  }

  private static boolean isLocking(StepCode step) {
    return step == StepCode.LOCK || step == StepCode.UNLOCK;
  }
}
