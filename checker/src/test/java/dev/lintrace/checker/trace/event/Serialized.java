package dev.lintrace.checker.trace.event;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sends an object through Java serialization. */
public final class Serialized {
  private Serialized() {}

  @SuppressWarnings("unchecked")
  public static <T extends Serializable> T copy(T object) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
      out.flush();
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  /** All that a partition tells: its events, their descriptions and its locations. */
  public static List<Object> contents(MemoryPartition partition) {
    MemoryExecution run = partition.execution();
    List<Object> all = new ArrayList<>();
    for (int event = 0; event < run.size(); event++) {
      all.add(
          List.of(
              run.thread(event),
              run.kind(event),
              run.location(event),
              run.value(event),
              run.written(event)));
      all.add(
          Arrays.asList(
              partition.describe(event), partition.object(event), partition.tests(List.of(event))));
    }
    for (int at = 0; at < run.locations(); at++) {
      all.add(List.of(run.initial(at), run.last(at), partition.value(at, 1)));
      all.add(
          Arrays.asList(partition.location(at), partition.field(at), partition.unknownReason(at)));
    }
    return all;
  }
}
