package dev.lintrace.checker.analysis.linearizability.replay;

import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes an {@link ObjectImage} by walking, in step, two objects that were given the same calls.
 * What both reach belongs to neither, and so is never copied; where they differ, the class is not
 * deterministic.
 */
final class ObjectImageBuilder {
  private final List<Object> firsts = new ArrayList<>();
  private final List<Object> seconds = new ArrayList<>();
  private final IdentityHashMap<Object, ObjectImage.Link> links = new IdentityHashMap<>();
  private final Consumer<String> influences;
  private boolean whole = true;

  private ObjectImageBuilder(Consumer<String> influences) {
    this.influences = influences;
  }

  /** Null if some part cannot be read, or differs between the two. */
  static @Nullable ObjectImage image(Object first, Object second, Consumer<String> influences)
      throws IllegalAccessException {
    ObjectImageBuilder walk = new ObjectImageBuilder(influences);
    List<Class<?>> types = new ArrayList<>();
    List<Object> parts = new ArrayList<>();
    walk.cell(first, second);
    for (int i = 0; i < walk.firsts.size(); i++) {
      types.add(walk.firsts.get(i).getClass());
      parts.add(walk.part(walk.firsts.get(i), walk.seconds.get(i)));
    }
    return walk.whole ? new ObjectImage(types, parts) : null;
  }

  private Object part(Object first, Object second) throws IllegalAccessException {
    if (first instanceof Object[] left && second instanceof Object[] right) {
      requireSame(left.length == right.length);
      @Nullable Object[] cells = new Object[Math.min(left.length, right.length)];
      for (int at = 0; at < cells.length; at++) {
        cells[at] = cell(left[at], right[at]);
      }
      return cells;
    }
    if (first.getClass().isArray()) {
      requireSame(Objects.deepEquals(first, second));
      return ObjectImage.copyOfArray(first);
    }
    List<Field> fields = InstanceLayout.of(first.getClass()).fields();
    if (fields == null || first instanceof Reference) {
      whole = false;
      return new Object[0];
    }
    @Nullable Object[] cells = new Object[fields.size()];
    for (int at = 0; at < cells.length; at++) {
      Field field = fields.get(at);
      Object value = field.get(first);
      if (value instanceof Enum<?> && field.getName().equals("key") && isHashed(first)) {
        influences.accept("the identity hashes of enum constants");
      }
      cells[at] = cell(value, field.get(second));
    }
    return cells;
  }

  @SuppressWarnings("ReferenceEquality") // Identity is what tells shared from own.
  private @Nullable Object cell(@Nullable Object first, @Nullable Object second) {
    if (first == null || second == null || first.getClass() != second.getClass()) {
      requireSame(first == second);
      return null;
    }
    if (ObjectImage.isValue(first)) {
      requireSame(first.equals(second));
      return first;
    }
    noteInfluenceOf(first);
    if (first == second) {
      return new ObjectImage.Shared(first);
    }
    ObjectImage.Link link = links.get(first);
    if (link == null) {
      link = new ObjectImage.Link(firsts.size());
      links.put(first, link);
      firsts.add(first);
      seconds.add(second);
    }
    requireSame(seconds.get(link.part()) == second);
    return link;
  }

  private void noteInfluenceOf(Object part) {
    if (part instanceof Thread) {
      influences.accept("the calling thread");
    } else if (part instanceof Reference) {
      influences.accept("the garbage collector");
    } else if (part instanceof IdentityHashMap) {
      influences.accept("identity hashes");
    }
  }

  private static boolean isHashed(Object node) {
    return node.getClass().getName().contains("Hash");
  }

  private void requireSame(boolean same) {
    if (!same) {
      whole = false;
      influences.accept("something that differs between two replays");
    }
  }
}
