package dev.lintrace.checker.trace.axe;

import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.AccessTotals;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventDescription;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryExecution;
import dev.lintrace.checker.trace.event.MemoryPartition;
import dev.lintrace.checker.trace.text.MalformedTextException;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One trace of an Axe file. Its memory starts at 0, and counts as one object. */
public final class AxeTrace implements MemoryPartition {
  /** Gives the file's numbers dense ones, in the order of their first use. */
  private static final class Numbering implements Serializable {
    private static final long serialVersionUID = 1;

    private final Map<Long, Integer> dense = new HashMap<>();
    private final List<Long> given = new ArrayList<>();

    int of(long number) {
      Integer known = dense.putIfAbsent(number, given.size());
      if (known != null) {
        return known;
      }
      given.add(number);
      return given.size() - 1;
    }

    String name(int index) {
      return Long.toUnsignedString(given.get(index));
    }
  }

  private static final long serialVersionUID = 1;

  private final long firstLine;
  private final @Nullable String name;
  private final MemoryExecution execution = new MemoryExecution();
  private final Numbering threads = new Numbering();
  private final Numbering addresses = new Numbering();

  private final LongArrayList lines = new LongArrayList();
  private long accesses;
  private boolean hasLastValues;

  AxeTrace(long firstLine, @Nullable String name) {
    this.firstLine = firstLine;
    this.name = name;
  }

  /** The trace of a blank file. */
  public static AxeTrace empty() {
    return new AxeTrace(1, null);
  }

  void access(long thread, EventKind kind, long address, long value, long stored, long line) {
    execution.add(threads.of(thread), kind, locate(address), value, stored);
    lines.add(line);
    accesses++;
  }

  void sync(long thread, long line) {
    execution.fence(threads.of(thread));
    lines.add(line);
  }

  void last(long address, long value, long line) throws MalformedTextException {
    int location = locate(address);
    long earlier = execution.last(location).orElse(value);
    if (earlier != value) {
      throw new MalformedTextException(
          line,
          "%s was given the final value %s before"
              .formatted(location(location), value(location, earlier)));
    }
    execution.last(location, value);
    hasLastValues = true;
  }

  private int locate(long address) {
    int location = addresses.of(address);
    execution.initial(location, 0);
    return location;
  }

  public long firstLine() {
    return firstLine;
  }

  /** The last comment above it. */
  public @Nullable String name() {
    return name;
  }

  /** Any trace counts as concurrent: its author chose its threads. */
  public AccessTotals totals() {

    long objects = accesses == 0 && !hasLastValues ? 0 : 1;
    return new AccessTotals(
        objects, 0, accesses, true, new InputDiagnostics(true, List.of(), List.of()));
  }

  @Override
  public MemoryExecution execution() {

    return execution;
  }

  @Override
  public EventDescription describe(int event) {

    String thread = "thread " + threads.name(execution.thread(event));
    List<Site> stack = List.of(Site.inInput(lines.getLong(event)));
    return new EventDescription(thread, execution.kind(event), AccessMode.NONE, stack, null, null);
  }

  @Override
  public String location(int location) {
    return "M[" + addresses.name(location) + "]";
  }

  @Override
  public String value(int location, long value) {
    return Long.toUnsignedString(value);
  }

  @Override
  public String field(int location) {
    return location(location);
  }

  @Override
  public long object(int event) {
    return 0;
  }
}
