package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.CallSite;
import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.access.DeclaredField;
import dev.lintrace.instrument.access.LocationKind;
import dev.lintrace.instrument.access.MemoryAccess;
import dev.lintrace.instrument.jdk.JdkBehavior;
import dev.lintrace.instrument.jdk.JdkMethods;
import dev.lintrace.instrument.runtime.Registry;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.TypeCode;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** A woven instruction: an access, or a call that may lead to some. */
public final class AccessSite {
  /** Numbers the sites for woven code. */
  public static final Registry<AccessSite> REGISTRY = new Registry<>();

  final AccessKind kind;
  final LocationKind location;
  final ModeCode mode;
  final @Nullable DeclaredField field;

  /** These two are copied from {@link MemoryAccess}, since every access asks for them. */
  final boolean isOneStep;

  final boolean hasValues;
  final @Nullable String callee;
  final CallSite.Place source;
  final boolean generated;

  /** {@code NONE} if the access has no values, or if only its variable handle knows their type. */
  private final TypeCode valueType;

  /** Whether the callee enters the JVM to wait, to halt or to collect garbage. */
  private final boolean suspends;

  /** Whether it has the name of a library method that may never return. */
  private final boolean mayBlock;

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
      MemoryAccess access, @Nullable String callee, CallSite.Place source, boolean generated) {
    kind = access.kind();
    location = access.location();
    mode = ModeCode.valueOf(access.mode().name());
    field = access.field();
    isOneStep = access.isOneStep();
    hasValues = access.hasValues();
    this.callee = callee;
    this.source = source;
    this.generated = generated;
    Type type = access.valueType();
    valueType = type == null ? TypeCode.NONE : ValueBits.typeOf(type);
    suspends =
        calls(JdkBehavior.SUSPENDS)
            || calls(JdkBehavior.HALTS)
            || calls(JdkBehavior.COLLECTS_GARBAGE);
    mayBlock = calls(JdkBehavior.BLOCKS) || calls(JdkBehavior.EXITS);
  }

  /**
   * Whether an epoch should end before this call. The callee's name and descriptor decide, since an
   * early end only adds a fence. Within a traced call a name such as {@code acquire} may be that of
   * a spin loop, which must get no fence.
   */
  boolean endsEpoch(boolean inTracedCall) {
    return suspends || (mayBlock && !inTracedCall);
  }

  /** The type of the location, or {@code NONE} if it takes {@link #learnType} to find out. */
  TypeCode knownType(Object subject) {
    TypedHandle known = firstHandle;
    return known != null && known.refersTo(subject) ? known.type : valueType;
  }

  /** The type of the location. The thread must be muted. */
  TypeCode learnType(Object subject) {
    if (!location.isVarHandle() || !(subject instanceof VarHandle handle)) {
      return valueType;
    }
    TypeCode type = ValueBits.typeOf(handle.varType());
    if (firstHandle == null) {
      firstHandle = new TypedHandle(handle, type);
    }
    return type;
  }

  private boolean calls(JdkBehavior behavior) {
    return callee != null && JdkMethods.anyHas(behavior, callee);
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
