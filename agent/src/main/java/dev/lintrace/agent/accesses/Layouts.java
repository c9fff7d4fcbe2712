package dev.lintrace.agent.accesses;

import dev.lintrace.agent.identity.LoadedClasses;
import dev.lintrace.agent.identity.WeakIdentityTable;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.write.Recording;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Gives a field one slot, whether it is reached by its name or by its offset. */
final class Layouts {
  /** No slot: an offset that is no field's or element's. */
  static final int UNKNOWN = Integer.MIN_VALUE;

  private record FieldAt(long offset, int slot) {}

  private record Elements(long base, long scale) {}

  private static final class Layout extends WeakIdentityTable.Entry {
    final Map<String, Integer> slots = new ConcurrentHashMap<>();

    /** The offsets that have been asked for. A lost update is made up for at the next use. */
    volatile FieldAt[] instanceFields = {};

    volatile FieldAt[] staticFields = {};
    volatile @Nullable Elements elements;

    Layout(Class<?> type) {
      super(type);
    }
  }

  private final WeakIdentityTable<Layout> layouts = new WeakIdentityTable<>(0);
  private final Map<AccessSite, Integer> slotsByName = new ConcurrentHashMap<>();
  private final Recording recording;
  private final Class<?> unsafeType = Class.forName("jdk.internal.misc.Unsafe");
  private final Object unsafe = unsafeType.getMethod("getUnsafe").invoke(null);

  Layouts(Recording recording) throws ReflectiveOperationException {
    this.recording = recording;
  }

  /** The slot of a field that the class declares or inherits. */
  int slotOf(Class<?> type, AccessSite.FieldName field) {
    for (Class<?> supertype : LoadedClasses.supertypes(type)) {
      if (supertype.getName().equals(field.declaringClass())) {
        return declaredSlot(supertype, field.name());
      }
    }
    return declaredSlot(type, field.name());
  }

  /** It has the names of the site's field, but is not the slot that accesses of that have. */
  int slotByName(AccessSite site) {
    Integer slot = slotsByName.get(site);
    if (slot == null) {
      AccessSite.FieldName field = Objects.requireNonNull(site.field);
      slot = SlotCodes.ofField(recording.defineField(field.declaringClass(), field.name()));
      slotsByName.put(site, slot);
    }
    return slot;
  }

  /** The slot at an offset of an object, an array or, for a static field, a class. */
  int slotAt(Object base, long offset) throws ReflectiveOperationException {
    if (base.getClass().isArray()) {
      return indexAt(base.getClass(), offset);
    }
    boolean isStatic = base instanceof Class;
    Class<?> type = isStatic ? (Class<?>) base : base.getClass();
    Layout layout = layout(type);
    FieldAt[] known = isStatic ? layout.staticFields : layout.instanceFields;
    for (FieldAt field : known) {
      if (field.offset == offset) {
        return field.slot;
      }
    }
    int slot = search(type, isStatic, offset);
    FieldAt[] more = Arrays.copyOf(known, known.length + 1);
    more[known.length] = new FieldAt(offset, slot);
    if (isStatic) {
      layout.staticFields = more;
    } else {
      layout.instanceFields = more;
    }
    return slot;
  }

  boolean isInitialized(Class<?> type) throws ReflectiveOperationException {
    return !(Boolean) unsafeType.getMethod("shouldBeInitialized", Class.class).invoke(unsafe, type);
  }

  private int search(Class<?> type, boolean isStatic, long offset)
      throws ReflectiveOperationException {
    String query = isStatic ? "staticFieldOffset" : "objectFieldOffset";
    for (Field field : fields(type, isStatic)) {
      if (Modifier.isStatic(field.getModifiers()) == isStatic
          && ask(query, Field.class, field) == offset) {
        return declaredSlot(field.getDeclaringClass(), field.getName());
      }
    }
    return UNKNOWN;
  }

  private static List<Field> fields(Class<?> type, boolean ownOnly) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = ownOnly ? null : owner.getSuperclass()) {
      try {
        fields.addAll(Arrays.asList(owner.getDeclaredFields()));
      } catch (LinkageError e) {
        // The type of one of its fields is missing, so their offsets stay unknown.
      }
    }
    return fields;
  }

  private int indexAt(Class<?> arrayType, long offset) throws ReflectiveOperationException {
    Layout layout = layout(arrayType);
    Elements elements = layout.elements;
    if (elements == null) {
      long base = ask("arrayBaseOffset", Class.class, arrayType);
      elements = new Elements(base, ask("arrayIndexScale", Class.class, arrayType));
      layout.elements = elements;
    }
    long index = (offset - elements.base) / elements.scale;
    return offset < elements.base || index > Integer.MAX_VALUE ? UNKNOWN : (int) index;
  }

  private long ask(String query, Class<?> parameter, Object argument)
      throws ReflectiveOperationException {
    return ((Number) unsafeType.getMethod(query, parameter).invoke(unsafe, argument)).longValue();
  }

  private int declaredSlot(Class<?> type, String name) {
    Map<String, Integer> slots = layout(type).slots;
    Integer slot = slots.get(name);
    if (slot == null) {
      int defined = SlotCodes.ofField(recording.defineField(type.getName(), name));
      slot = slots.putIfAbsent(name, defined);
      return slot == null ? defined : slot;
    }
    return slot;
  }

  private Layout layout(Class<?> type) {
    Layout known = layouts.get(type);
    return known != null ? known : layouts.add(type, new Layout(type));
  }
}
