package dev.lintrace.scheduler.weave;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.access.DeclaredField;
import dev.lintrace.instrument.access.MemoryAccess;
import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.instrument.runtime.HandleTarget;
import java.lang.reflect.Array;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The instructions that access memory. Each finds the slot that its operands mean, so that a field
 * is one location whether it is reached by its name, a handle or an offset. Only one controlled
 * thread runs at a time, so what they remember needs no lock.
 */
final class AccessInstructions {
  private AccessInstructions() {}

  /** Null for a call on a lock, a collection or the like, which is followed into its code. */
  static @Nullable WovenInstruction of(AbstractInsnNode node, MemoryAccess access) {
    AccessKind kind = access.kind();
    return switch (access.location()) {
      case FIELD -> new OfField(kind, Objects.requireNonNull(access.field()));
      case STATIC_FIELD -> new OfStatic(kind, Objects.requireNonNull(access.field()));
      case ELEMENT -> new OfElement(kind);
      case STATIC_HANDLE, FIELD_HANDLE, ELEMENT_HANDLE -> new ThroughHandle(kind);
      case UNSAFE -> new AtOffset(kind, (MethodInsnNode) node);
      default -> null;
    };
  }

  private abstract static class OfSlot extends WovenInstruction {
    final AccessKind kind;
    private @Nullable FieldLayout last;

    OfSlot(AccessKind kind) {
      this.kind = kind;
    }

    FieldLayout layout(Object owner) {
      FieldLayout layout = last;
      if (layout == null || layout.type() != owner.getClass()) {
        layout = FieldLayout.of(owner);
        last = owner instanceof Class ? null : layout;
      }
      return layout;
    }

    void element(FrameStack thread, Object array, long index) {
      if (array.getClass().isArray() && index >= 0 && index < Array.getLength(array)) {
        thread.access(array, layout(array), (int) index, kind);
      }
    }
  }

  private static final class OfField extends OfSlot {
    private final DeclaredField field;
    private int slot = FieldLayout.NO_SLOT;

    OfField(AccessKind kind, DeclaredField field) {
      super(kind);
      this.field = field;
    }

    @Override
    void announce(FrameStack thread, @Nullable Object owner, @Nullable Object none, long zero) {
      if (owner != null) {
        FieldLayout layout = layout(owner);
        if (slot == FieldLayout.NO_SLOT) {
          slot = layout.slotOf(field.className(), field.name());
        }
        thread.access(owner, layout, slot, kind);
      }
    }
  }

  private static final class OfStatic extends WovenInstruction {
    private final AccessKind kind;
    private final DeclaredField field;
    private @Nullable Class<?> owner;
    private int slot;

    OfStatic(AccessKind kind, DeclaredField field) {
      this.kind = kind;
      this.field = field;
    }

    @Override
    void announce(FrameStack thread, @Nullable Object named, @Nullable Object none, long zero) {
      Class<?> type = owner;
      if (type == null) {
        type = declaring(Objects.requireNonNull(named));
        slot = FieldLayout.of(type).slotOf(field.className(), field.name());
        owner = type;
      }
      thread.access(type, FieldLayout.of(type), slot, kind);
    }

    /** A class file too old to name a class as a constant passes an empty array of it. */
    private Class<?> declaring(Object named) {
      Class<?> type = named instanceof Class<?> given ? given : named.getClass().getComponentType();
      while (!type.getName().equals(field.className()) && type.getSuperclass() != null) {
        type = type.getSuperclass();
      }
      return type;
    }
  }

  private static final class OfElement extends OfSlot {
    OfElement(AccessKind kind) {
      super(kind);
    }

    @Override
    void announce(FrameStack thread, @Nullable Object array, @Nullable Object none, long index) {
      if (array != null) {
        element(thread, array, index);
      }
    }
  }

  private static final class ThroughHandle extends OfSlot {
    private @Nullable Object lastHandle;
    private HandleTarget described = new HandleTarget(HandleTarget.Kind.OTHER, 0, null);

    ThroughHandle(AccessKind kind) {
      super(kind);
    }

    @Override
    void announce(FrameStack thread, @Nullable Object handle, @Nullable Object target, long index) {
      if (handle == null) {
        return;
      }
      HandleTarget at = describe(handle);
      Object owner = at.kind() == HandleTarget.Kind.STATIC_FIELD ? at.base() : target;
      if (at.kind() == HandleTarget.Kind.OTHER) {
        thread.unsupported("uses a variable handle that is neither a field's nor an array's");
      } else if (owner != null && at.kind() == HandleTarget.Kind.ELEMENT) {
        element(thread, owner, index);
      } else if (owner != null) {
        FieldLayout layout = layout(owner);
        thread.access(owner, layout, layout.slotAt(at.offset()), kind);
      }
    }

    @SuppressWarnings("ReferenceEquality")
    private HandleTarget describe(Object handle) {
      if (handle != lastHandle) {
        try {
          described = HandleTarget.of(handle);
        } catch (IllegalAccessException e) {
          throw new LinkageError("the JDK's handles are not open", e);
        }
        lastHandle = handle;
      }
      return described;
    }
  }

  private static final class AtOffset extends OfSlot {
    private final String name;
    private final int width;

    AtOffset(AccessKind kind, MethodInsnNode call) {
      super(kind);
      name = "Unsafe.".concat(call.name);
      Type value =
          kind == AccessKind.READ
              ? Type.getReturnType(call.desc)
              : Type.getArgumentTypes(call.desc)[2];
      width = width(value.getDescriptor().charAt(0));
    }

    @Override
    void announce(FrameStack thread, @Nullable Object unsafe, @Nullable Object owner, long offset) {
      if (owner == null) {
        thread.opaque(null, name);
        return;
      }
      FieldLayout layout = layout(owner);
      int slot = layout.slotAt(offset);
      boolean isWhole =
          slot != FieldLayout.NO_SLOT
              && slot < layout.size(owner)
              && width(layout.letter(slot)) == width;
      thread.access(owner, layout, isWhole ? slot : FieldLayout.NO_SLOT, kind);
    }

    /** In bytes; zero for a reference. */
    private static int width(char letter) {
      return switch (letter) {
        case 'Z', 'B' -> Byte.BYTES;
        case 'S', 'C' -> Short.BYTES;
        case 'I', 'F' -> Integer.BYTES;
        case 'J', 'D' -> Long.BYTES;
        default -> 0;
      };
    }
  }
}
