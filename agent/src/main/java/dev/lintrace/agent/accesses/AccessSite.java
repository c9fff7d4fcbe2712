package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.CallSite;
import dev.lintrace.recorder.format.TypeCode;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** A woven instruction: an access, or a call that may lead to some. */
public final class AccessSite {
  /** A field, by the binary name of the class that declares it. */
  public record FieldName(String declaringClass, String name) {}

  final Target target;
  final Effect effect;
  final @Nullable FieldName field;
  final @Nullable String callee;
  final CallSite.Place source;
  final boolean generated;
  public final Semantics semantics;

  /** Its field's slot, once known. Threads that race here store the same number. */
  int slot;

  /** The first variable handle that the instruction was given. */
  private @Nullable TypedHandle firstHandle;

  /**
   * Describes an instruction.
   *
   * @param callee the interned name and descriptor of the method that it calls
   * @param generated whether it is in a bridge or an accessor, which has no lines of its own
   */
  public AccessSite(
      Target target,
      Effect effect,
      @Nullable FieldName field,
      @Nullable String callee,
      CallSite.Place source,
      boolean generated,
      Semantics semantics) {
    this.target = target;
    this.effect = effect;
    this.field = field;
    this.callee = callee;
    this.source = source;
    this.generated = generated;
    this.semantics = semantics;
  }

  /** The type of the location, or {@code NONE} if it takes {@link #learnType} to find out. */
  TypeCode knownType(Object subject) {
    TypedHandle known = firstHandle;
    return known != null && known.refersTo(subject) ? known.type : semantics.type();
  }

  /** The type of the location. The guard must be up. */
  TypeCode learnType(Object subject) {
    if (target != Target.VAR_HANDLE || !(subject instanceof VarHandle handle)) {
      return semantics.type();
    }
    TypeCode type = ValueBits.typeOf(handle.varType());
    if (firstHandle == null) {
      firstHandle = new TypedHandle(handle, type);
    }
    return type;
  }

  /** Weak, since a handle keeps its class alive. */
  static final class TypedHandle extends WeakReference<Object> {
    private final TypeCode type;

    private TypedHandle(VarHandle handle, TypeCode type) {
      super(handle);
      this.type = type;
    }
  }
}
