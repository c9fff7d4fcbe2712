package dev.lintrace.instrument.access;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * What one instruction does to memory, to a lock or to a thread.
 *
 * @param field the field that the instruction names, if any
 * @param valueType null unless the operands and the result show every value that is read and
 *     written; void if they do, but only a variable handle knows their type
 * @param isInterval whether a read or a write may block or run the program's code, so that it
 *     happens at some unknown time between the start and the end of the call
 */
public record MemoryAccess(
    AccessKind kind,
    LocationKind location,
    AccessMode mode,
    @Nullable DeclaredField field,
    @Nullable Type valueType,
    boolean isInterval) {
  public static final MemoryAccess CALL = of(AccessKind.CALL, LocationKind.NONE, null);
  public static final MemoryAccess MONITOR_ENTER = of(AccessKind.LOCK, LocationKind.MONITOR, null);
  public static final MemoryAccess MONITOR_EXIT = of(AccessKind.UNLOCK, LocationKind.MONITOR, null);

  /** An access in plain mode that names no field. */
  public static MemoryAccess of(AccessKind kind, LocationKind location, @Nullable Type valueType) {
    return new MemoryAccess(kind, location, AccessMode.PLAIN, null, valueType, false);
  }

  public boolean hasValues() {
    return valueType != null;
  }

  /** Whether it reads or writes, and neither blocks nor runs any of the program's code. */
  public boolean isOneStep() {
    return kind.isData() && !isInterval;
  }
}
