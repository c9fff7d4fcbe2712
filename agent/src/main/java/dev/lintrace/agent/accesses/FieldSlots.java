package dev.lintrace.agent.accesses;

import dev.lintrace.agent.identity.LoadedClasses;
import dev.lintrace.instrument.access.DeclaredField;
import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.write.Recording;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Gives a field one slot in the trace, whether it is reached by its name or by its offset. */
final class FieldSlots {
  /** For an offset that is no field's or element's. */
  static final int UNKNOWN = Integer.MIN_VALUE;

  /** The slots of one class. They are filled in on first use, and a race stores the same number. */
  private static final class ClassSlots {
    /** Of the fields that it declares. Asking for a layout would load the types of all fields. */
    final Map<String, Integer> byName = new ConcurrentHashMap<>();

    volatile @Nullable ByOffset instanceFields;
    volatile @Nullable ByOffset staticFields;
  }

  private static final class ByOffset {
    final FieldLayout layout;

    /** For each field of the layout, its slot in the trace, or zero. */
    final int[] slots;

    ByOffset(Object base) {
      layout = FieldLayout.ofVisibleFields(base);
      slots = new int[layout.isArray() ? 0 : layout.size(base)];
    }
  }

  /** A class keeps its own entry, so that this does not keep the class from being unloaded. */
  private final ClassValue<ClassSlots> classes =
      new ClassValue<>() {
        @Override
        protected ClassSlots computeValue(Class<?> type) {
          return new ClassSlots();
        }
      };

  private final Map<AccessSite, Integer> slotsBySite = new ConcurrentHashMap<>();
  private final Recording recording;

  FieldSlots(Recording recording) {
    this.recording = recording;
  }

  /** The slot of a field that the class declares or inherits. */
  int slotOf(Class<?> type, DeclaredField field) {
    for (Class<?> supertype : LoadedClasses.supertypes(type)) {
      if (supertype.getName().equals(field.className())) {
        return declaredSlot(supertype, field.name());
      }
    }
    return declaredSlot(type, field.name());
  }

  /** A slot with the names of the site's field. Accesses of that field have another. */
  int slotByName(AccessSite site) {
    Integer slot = slotsBySite.get(site);
    if (slot == null) {
      DeclaredField field = Objects.requireNonNull(site.field);
      slot = SlotCodes.ofField(recording.defineField(field.className(), field.name()));
      slotsBySite.put(site, slot);
    }
    return slot;
  }

  /** The slot at an offset of an object, an array or, for a static field, a class. */
  int slotAt(Object base, long offset) {
    ByOffset known = byOffset(base);
    FieldLayout layout = known.layout;
    int index = layout.isArray() ? layout.elementContaining(offset) : layout.slotAt(offset);
    if (index == FieldLayout.NO_SLOT) {
      return UNKNOWN;
    } else if (layout.isArray()) {
      return index;
    } else if (known.slots[index] == 0) {
      Field field = layout.field(index);
      known.slots[index] = declaredSlot(field.getDeclaringClass(), field.getName());
    }
    return known.slots[index];
  }

  private ByOffset byOffset(Object base) {
    boolean isStatic = base instanceof Class;
    ClassSlots slots = classes.get(isStatic ? (Class<?>) base : base.getClass());
    ByOffset known = isStatic ? slots.staticFields : slots.instanceFields;
    if (known == null) {
      known = new ByOffset(base);
      if (isStatic) {
        slots.staticFields = known;
      } else {
        slots.instanceFields = known;
      }
    }
    return known;
  }

  private int declaredSlot(Class<?> type, String name) {
    Map<String, Integer> slots = classes.get(type).byName;
    Integer slot = slots.get(name);
    if (slot == null) {
      int defined = SlotCodes.ofField(recording.defineField(type.getName(), name));
      slot = slots.putIfAbsent(name, defined);
      return slot == null ? defined : slot;
    }
    return slot;
  }
}
