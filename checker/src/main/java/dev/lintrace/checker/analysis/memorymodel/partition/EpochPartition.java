package dev.lintrace.checker.analysis.memorymodel.partition;

import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.event.EpochEvent;
import dev.lintrace.checker.trace.event.EventDescription;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.FencedEpoch;
import dev.lintrace.checker.trace.event.LocationUsage;
import dev.lintrace.checker.trace.event.MemoryExecution;
import dev.lintrace.checker.trace.event.MemoryLocation;
import dev.lintrace.checker.trace.event.MemoryPartition;
import dev.lintrace.checker.trace.recorded.EpochNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A group of epochs as one execution, each between two synchronization points. */
final class EpochPartition implements MemoryPartition {
  private static final long serialVersionUID = 1;
  private static final Comparator<GroupedEpoch> BY_BEGINNING =
      Comparator.comparingLong(member -> member.epoch.begin());

  private final EpochNames names;
  private final MemoryExecution execution = new MemoryExecution();
  private final List<FencedEpoch> epochs;
  private final int[] firstEvents;

  /** The last timestamp of any epoch on which it depends, such as one that read a last value. */
  final long until;

  // For each location. Several may be one location of the program, at different times.
  final List<LocationUsage> usages = new ArrayList<>();
  private final List<EpochEvent> firstAccesses = new ArrayList<>();
  private String @Nullable [] locationNames;

  EpochPartition(EpochGroup group, EpochNames names) {
    this.names = names;
    until = group.until;
    group.members.sort(BY_BEGINNING);
    epochs = new ArrayList<>(group.members.size());
    firstEvents = new int[group.members.size()];
    Map<Integer, Integer> threads = new HashMap<>();
    for (GroupedEpoch member : group.members) {
      firstEvents[epochs.size()] = execution.size();
      epochs.add(member.epoch);
      append(member, threads.computeIfAbsent(member.epoch.thread(), unseen -> threads.size()));
    }
  }

  private void append(GroupedEpoch member, int thread) {
    execution.syncPoint(thread, member.epoch.begin());
    for (int i = 0; i < member.accessesOf.length; i++) {
      EpochEvent event = member.epoch.events().get(i);
      EpochAccesses accesses = member.accessesOf[i];
      int location = accesses == null ? MemoryExecution.NOWHERE : number(accesses, event);
      execution.add(
          thread,
          event.kind(),
          event.mode(),
          location,
          event.place(),
          event.value(),
          event.written());
    }
    execution.syncPoint(thread, member.epoch.end());
  }

  private int number(EpochAccesses accesses, EpochEvent event) {
    LocationVersion version = Objects.requireNonNull(accesses.version);
    if (version.number == LocationVersion.UNNUMBERED) {
      version.number = usages.size();
      usages.add(version.usage);
      firstAccesses.add(event);
      version.initial.ifPresent(value -> execution.initial(version.number, value));
      version.last.ifPresent(value -> execution.last(version.number, value));
    }
    return version.number;
  }

  @Override
  public MemoryExecution execution() {
    return execution;
  }

  @Override
  public @Nullable EventDescription describe(int event) {
    FencedEpoch epoch = epoch(event);
    EventKind kind = FenceLowering.original(execution.kind(event), execution.mode(event));
    if (execution.kind(event) == EventKind.SYNC_POINT) {
      kind = execution.value(event) == epoch.begin() ? EventKind.BEGIN : EventKind.END;
    }
    return kind == null
        ? null
        : names.describe(epoch, kind, execution.mode(event), execution.place(event));
  }

  @Override
  public String location(int location) {
    if (locationNames == null) {
      locationNames = nameLocations();
    }
    return locationNames[location];
  }

  /** Numbers the owners that share a field, and the versions of one location. */
  private String[] nameLocations() {
    String[] all = new String[usages.size()];
    Map<String, Integer> owners = new HashMap<>();
    Map<MemoryLocation, String> known = new HashMap<>();
    Map<MemoryLocation, Integer> versions = new HashMap<>();
    for (int location = 0; location < all.length; location++) {
      MemoryLocation at = usages.get(location).location();
      if (!known.containsKey(at)) {
        String name = names.location(usages.get(location), firstAccesses.get(location));
        int owner = owners.merge(name, 1, Integer::sum);
        known.put(at, owner == 1 ? name : name + " #" + owner);
      }
      int version = versions.merge(at, 1, Integer::sum);
      all[location] = known.get(at) + (version == 1 ? "" : " (phase " + version + ")");
    }
    return all;
  }

  @Override
  public String value(int location, long value) {
    return firstAccesses.get(location).type().format(value);
  }

  @Override
  public String field(int location) {
    return names.field(usages.get(location), firstAccesses.get(location));
  }

  @Override
  public long object(int event) {
    return epoch(event).object();
  }

  @Override
  public @Nullable String unknownReason(int location) {
    return names.unknownReason(usages.get(location), firstAccesses.get(location), until);
  }

  @Override
  public TestNames tests(List<Integer> events) {
    return names.tests(events.stream().sorted().map(this::epoch).toList());
  }

  private FencedEpoch epoch(int event) {
    int found = Arrays.binarySearch(firstEvents, event);
    return epochs.get(found >= 0 ? found : -found - 2);
  }
}
