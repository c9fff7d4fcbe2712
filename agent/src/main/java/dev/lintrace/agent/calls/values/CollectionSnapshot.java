package dev.lintrace.agent.calls.values;

import dev.lintrace.recorder.write.EventWriter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a collection or map held. It is taken only of classes whose iteration runs none of the
 * program's code and changes nothing, and that are not meant to be changed by another thread
 * meanwhile: a copy of a concurrent collection could differ from what the method saw.
 */
public final class CollectionSnapshot implements ResolvedValue {
  private static final int MAX_SIZE = 1 << 16;
  private static final String PACKAGE = "java.util.";
  private static final Set<String> PLAIN =
      Set.of(
          """
          ArrayList ArrayList$SubList Arrays$ArrayList LinkedList ArrayDeque PriorityQueue
          HashSet LinkedHashSet TreeSet RegularEnumSet JumboEnumSet
          HashMap LinkedHashMap TreeMap EnumMap HashMap$KeySet HashMap$Values
          LinkedHashMap$LinkedKeySet LinkedHashMap$LinkedValues
          ImmutableCollections$List12 ImmutableCollections$ListN ImmutableCollections$Set12
          ImmutableCollections$SetN ImmutableCollections$Map1 ImmutableCollections$MapN
          Collections$EmptyList Collections$EmptySet Collections$EmptyMap Collections$CopiesList
          Collections$SingletonList Collections$SingletonSet Collections$SingletonMap
          """
              .split("\\s+"));
  private static final Set<String> FIXED_ENTRIES =
      Set.of("java.util.AbstractMap$SimpleImmutableEntry", "java.util.KeyValueHolder");
  private static final VarHandle TREE_SET_MAP = treeSetMap();

  /** Resolves one element, key or value. */
  public interface Resolver {
    @Nullable Object resolve(@Nullable Object element);
  }

  private final List<@Nullable Object> values;
  private final boolean isMap;
  private final boolean ownOrder;

  private CollectionSnapshot(List<@Nullable Object> values, boolean isMap, boolean ownOrder) {
    this.values = values;
    this.isMap = isMap;
    this.ownOrder = ownOrder;
  }

  /** The source's contents, as a resolved value; null if it is not plain, or too large. */
  public static @Nullable CollectionSnapshot of(@Nullable Object source, Resolver resolver) {
    List<@Nullable Object> values = source != null && isPlain(source) ? copy(source) : null;
    if (source == null || values == null) {
      return null;
    }
    for (int i = 0; i < values.size(); i++) {
      values.set(i, resolver.resolve(values.get(i)));
    }
    return new CollectionSnapshot(values, source instanceof Map, hasComparator(source));
  }

  /** The elements of an array or a plain list; null if it is neither, or too large. */
  public static @Nullable CollectionSnapshot ofSlots(@Nullable Object source, Resolver resolver) {
    if (source == null || !source.getClass().isArray()) {
      return source instanceof List ? of(source, resolver) : null;
    }
    int length = Array.getLength(source);
    if (length > MAX_SIZE) {
      return null;
    }
    List<@Nullable Object> values = new ArrayList<>(length);
    for (int i = 0; i < length; i++) {
      values.add(resolver.resolve(Array.get(source, i)));
    }
    return new CollectionSnapshot(values, false, false);
  }

  /** An entry as a map of one; null unless it is the JDK's, and fixed once it is made. */
  public static @Nullable CollectionSnapshot ofEntry(@Nullable Object source, Resolver resolver) {
    if (!(source instanceof Map.Entry<?, ?> entry)
        || !FIXED_ENTRIES.contains(entry.getClass().getName())) {
      return null;
    }
    List<@Nullable Object> pair = new ArrayList<>(2);
    pair.add(resolver.resolve(entry.getKey()));
    pair.add(resolver.resolve(entry.getValue()));
    return new CollectionSnapshot(pair, true, false);
  }

  private static boolean isPlain(Object source) {
    String name = source.getClass().getName();
    // A range of a TreeSet is a TreeSet too, but calls the comparator as it iterates.
    return name.startsWith(PACKAGE)
        && PLAIN.contains(name.substring(PACKAGE.length()))
        && (!(source instanceof TreeSet<?> set) || TREE_SET_MAP.get(set) instanceof TreeMap);
  }

  private static @Nullable List<@Nullable Object> copy(Object source) {
    List<@Nullable Object> values = new ArrayList<>();
    try {
      if (source instanceof Map<?, ?> map && map.size() <= MAX_SIZE) {
        for (Map.Entry<?, ?> entry : map.entrySet()) {
          values.add(entry.getKey());
          values.add(entry.getValue());
        }
        return values;
      }
      if (source instanceof Collection<?> collection && collection.size() <= MAX_SIZE) {
        values.addAll(collection);
        return values;
      }
      return null;
    } catch (RuntimeException changedMeanwhile) {
      return null;
    }
  }

  private static boolean hasComparator(Object source) {
    return (source instanceof SortedSet<?> set && set.comparator() != null)
        || (source instanceof SortedMap<?, ?> map && map.comparator() != null)
        || (source instanceof PriorityQueue<?> queue && queue.comparator() != null);
  }

  private static VarHandle treeSetMap() {
    try {
      return MethodHandles.privateLookupIn(TreeSet.class, MethodHandles.lookup())
          .findVarHandle(TreeSet.class, "m", NavigableMap.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("TreeSet has no backing map", e);
    }
  }

  @Override
  public void writeTo(EventWriter writer) {
    if (isMap) {
      writer.putEntries(values.size() / 2, ownOrder);
    } else {
      writer.putElements(values.size(), ownOrder);
    }
    for (Object value : values) {
      ValueEncoder.write(value, writer);
    }
  }
}
