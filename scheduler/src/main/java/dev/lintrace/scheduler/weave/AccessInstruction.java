package dev.lintrace.scheduler.weave;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.access.DeclaredField;
import dev.lintrace.instrument.access.LocationKind;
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
 * A woven access. It finds the slot that its operands name, so that a field is one location whether
 * it is reached by its name, a handle or an offset. Only one controlled thread runs at a time, so
 * its caches need no lock.
 */
final class AccessInstruction extends WovenInstruction {
  private final MemoryAccess access;

  /** For a call of {@code Unsafe}, its name for the user and the width of its value. */
  private final String unsafeName;

  private final int width;

  private @Nullable FieldLayout lastLayout;

  /** For a field that the instruction names, its slot, and its class if it is static. */
  private int slot = FieldLayout.NO_SLOT;

  private @Nullable Class<?> declaring;

  AccessInstruction(AbstractInsnNode node, MemoryAccess access) {
    this.access = access;
    if (access.location() == LocationKind.UNSAFE && node instanceof MethodInsnNode call) {
      boolean reads = access.kind() == AccessKind.READ;
      Type value = reads ? Type.getReturnType(call.desc) : Type.getArgumentTypes(call.desc)[2];
      unsafeName = "Unsafe.".concat(call.name);
      width = width(value.getDescriptor().charAt(0));
    } else {
      unsafeName = "";
      width = 0;
    }
  }

  /** False for a call on an atomic, a lock or a collection, which is followed into its code. */
  static boolean covers(LocationKind location) {
    return switch (location) {
      case FIELD, STATIC_FIELD, ELEMENT, UNSAFE -> true;
      default -> location.isVarHandle();
    };
  }

  @Override
  void announce(
      FrameStack thread, @Nullable Object subject, @Nullable Object target, long position) {
    if (subject == null) {
      return;
    }
    switch (access.location()) {
      case FIELD -> field(thread, subject);
      case STATIC_FIELD -> field(thread, declaring(subject));
      case ELEMENT -> element(thread, subject, position);
      case UNSAFE -> atOffset(thread, target, position);
      default -> throughHandle(thread, HandleTarget.of(subject), target, position);
    }
  }

  private void field(FrameStack thread, Object owner) {
    FieldLayout layout = layout(owner);
    if (slot == FieldLayout.NO_SLOT) {
      DeclaredField field = Objects.requireNonNull(access.field());
      slot = layout.slotOf(field.className(), field.name());
    }
    thread.access(owner, layout, slot, access.kind());
  }

  private Class<?> declaring(Object subject) {
    if (declaring == null) {
      String name = Objects.requireNonNull(access.field()).className();
      Class<?> type = FieldLayout.namedClass(subject);
      while (!type.getName().equals(name) && type.getSuperclass() != null) {
        type = type.getSuperclass();
      }
      declaring = type;
    }
    return declaring;
  }

  private void element(FrameStack thread, Object array, long index) {
    if (array.getClass().isArray() && index >= 0 && index < Array.getLength(array)) {
      thread.access(array, layout(array), (int) index, access.kind());
    }
  }

  private void throughHandle(
      FrameStack thread, HandleTarget handle, @Nullable Object target, long index) {
    Object owner = handle.owner(target);
    if (handle.location == LocationKind.NONE) {
      thread.unsupported("uses a variable handle that is neither a field's nor an array's");
    } else if (owner != null && handle.location == LocationKind.ELEMENT) {
      element(thread, owner, index);
    } else if (owner != null) {
      FieldLayout layout = layout(owner);
      thread.access(owner, layout, layout.slotAt(handle.offset), access.kind());
    }
  }

  private void atOffset(FrameStack thread, @Nullable Object owner, long offset) {
    if (owner == null) {
      thread.opaque(null, unsafeName);
      return;
    }
    FieldLayout layout = layout(owner);
    int found = layout.slotAt(offset);
    boolean isWhole =
        found != FieldLayout.NO_SLOT
            && found < layout.size(owner)
            && width(layout.letter(found)) == width;
    thread.access(owner, layout, isWhole ? found : FieldLayout.NO_SLOT, access.kind());
  }

  private FieldLayout layout(Object owner) {
    FieldLayout layout = lastLayout;
    if (layout == null || layout.type() != owner.getClass()) {
      layout = FieldLayout.of(owner);
      lastLayout = owner instanceof Class ? null : layout;
    }
    return layout;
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
