package dev.lintrace.checker.trace;

import java.util.List;
import java.util.function.Consumer;

/** A batch whose objects are in memory. */
public record LoadedBatch(List<LoadedObject> objects) implements ObjectBatch {
  public LoadedBatch {
    objects = List.copyOf(objects);
  }

  @Override
  public long calls() {
    return objects.stream().mapToLong(LoadedObject::calls).sum();
  }

  @Override
  public void forEach(Consumer<LoadedObject> action) {
    objects.forEach(action);
  }
}
