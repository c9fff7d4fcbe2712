package dev.lintrace.instrument.bytecode;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.access.AccessMode;
import dev.lintrace.instrument.access.DeclaredField;
import dev.lintrace.instrument.access.LocationKind;
import dev.lintrace.instrument.access.MemoryAccess;
import dev.lintrace.instrument.jdk.JdkMethodRule;
import dev.lintrace.instrument.jdk.JdkMethods;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Tells what an instruction does to memory: for example, that a {@code getfield} is a volatile read
 * or that a call is a compare-and-set. For calls it applies {@link JdkMethods} to the call's types.
 */
public final class AccessClassifier implements Opcodes {
  /** In the order of the instructions that load and store elements. */
  private static final String ELEMENT_TYPES = "IJFDLBCS";

  /**
   * For each atomic and updater, the modifiers of its methods by name and descriptor. They are
   * loaded ahead, since a class that is first needed while it is being woven cannot load.
   */
  private static final Map<String, Map<String, Integer>> ATOMICS = atomics();

  private final ClassHierarchy classes;
  private final @Nullable Predicate<String> isWoven;

  /** The predicate says, by binary name, whether a class's accesses are woven; null if all are. */
  public AccessClassifier(ClassHierarchy classes, @Nullable Predicate<String> isWoven) {
    this.classes = classes;
    this.isWoven = isWoven;
  }

  /** Null if the instruction is neither an access nor a call. Final fields do not count. */
  public @Nullable MemoryAccess classify(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode field) {
      return field(field);
    } else if (instruction instanceof MethodInsnNode call) {
      return CoverageToolCode.isNamed(call.name) ? null : call(call);
    } else if (opcode >= IALOAD && opcode <= SALOAD) {
      return element(AccessKind.READ, opcode - IALOAD);
    } else if (opcode >= IASTORE && opcode <= SASTORE) {
      return element(AccessKind.WRITE, opcode - IASTORE);
    }
    return switch (opcode) {
      case MONITORENTER -> MemoryAccess.MONITOR_ENTER;
      case MONITOREXIT -> MemoryAccess.MONITOR_EXIT;
      case INVOKEDYNAMIC -> MemoryAccess.CALL;
      default -> null;
    };
  }

  private @Nullable MemoryAccess field(FieldInsnNode field) {
    DeclaredField declared = classes.field(ClassHierarchy.binaryName(field.owner), field.name);
    if (declared.isFinal() || CoverageToolCode.isNamed(field.name)) {
      return null;
    }
    int opcode = field.getOpcode();
    return new MemoryAccess(
        opcode == GETSTATIC || opcode == GETFIELD ? AccessKind.READ : AccessKind.WRITE,
        opcode == GETSTATIC || opcode == PUTSTATIC ? LocationKind.STATIC_FIELD : LocationKind.FIELD,
        declared.isVolatile() ? AccessMode.VOLATILE : AccessMode.PLAIN,
        declared,
        Type.getType(field.desc),
        /* isInterval= */ false);
  }

  private static MemoryAccess element(AccessKind kind, int index) {
    String letter = ELEMENT_TYPES.substring(index, index + 1);
    Type type = letter.equals("L") ? OperandStack.OBJECT : Type.getType(letter);
    return MemoryAccess.of(kind, LocationKind.ELEMENT, type);
  }

  private MemoryAccess call(MethodInsnNode call) {
    String owner = ClassHierarchy.binaryName(call.owner);
    if (call.getOpcode() == INVOKESTATIC || owner.startsWith("[")) {
      JdkMethodRule rule = JdkMethods.rule(owner, call.name, call.desc);
      if (rule.location().isBulk() || rule.kind() == AccessKind.FENCE) {
        return describe(call, rule, rule.location());
      }
    } else if (!call.name.equals("<init>")) {
      for (JdkMethodRule rule : JdkMethods.accesses(classes.lineage(owner), call.name, call.desc)) {
        LocationKind location = locate(call, rule);
        if (location != null) {
          return describe(call, rule, location);
        }
      }
    }
    return MemoryAccess.CALL;
  }

  /** Null if the rule does not apply to this call after all. */
  private @Nullable LocationKind locate(MethodInsnNode call, JdkMethodRule rule) {
    LocationKind location = rule.location();
    if (location.isVarHandle()) {
      return byCoordinates(call, rule.kind());
    } else if (location == LocationKind.UNSAFE) {
      return call.desc.startsWith("(Ljava/lang/Object;J") ? location : null;
    } else if (ATOMICS.containsKey(rule.type())) {
      // A subclass's own overload is no access, and an atomic that is woven reports for itself.
      boolean reportsItself = isWoven == null || isWoven.test(rule.type());
      return modifiers(call, rule) != null && !reportsItself ? location : null;
    }
    return location;
  }

  /** The arguments of a variable handle are its coordinates, and then the values. */
  private static @Nullable LocationKind byCoordinates(MethodInsnNode call, AccessKind kind) {
    Type[] arguments = Type.getArgumentTypes(call.desc);
    int coordinates = arguments.length - (kind == AccessKind.READ ? 0 : kind.compares() ? 2 : 1);
    if (coordinates == 0) {
      return LocationKind.STATIC_HANDLE;
    } else if (coordinates < 0 || OperandStack.isPrimitive(arguments[0])) {
      return null;
    } else if (coordinates == 1) {
      return LocationKind.FIELD_HANDLE;
    }
    boolean hasIndex = coordinates == 2 && arguments[1].getSort() <= Type.INT;
    return hasIndex ? LocationKind.ELEMENT_HANDLE : null;
  }

  private static MemoryAccess describe(
      MethodInsnNode call, JdkMethodRule rule, LocationKind location) {
    AccessKind kind = rule.kind();
    if (location.isBulk()) {
      boolean isWhole = kind == AccessKind.WRITE && Type.getArgumentCount(call.desc) == 2;
      Type filler = kind == AccessKind.WRITE ? valueType(call, kind) : null;
      return MemoryAccess.of(kind, isWhole ? LocationKind.WHOLE_ARRAY : location, filler);
    } else if (!location.isIndirect() && !location.isAtomic()) {
      return new MemoryAccess(kind, location, rule.mode(), null, null, kind.isData());
    }
    Integer modifiers = modifiers(call, rule);
    boolean mayBeOverridden =
        location.isAtomic() && modifiers != null && !Modifier.isFinal(modifiers);
    Type type = location.isVarHandle() ? Type.VOID_TYPE : valueType(call, kind);
    return new MemoryAccess(
        kind,
        location,
        mode(call.name, rule.mode()),
        null,
        rule.converts() ? null : type,
        mayBeOverridden || kind == AccessKind.APPLY);
  }

  private static Type valueType(MethodInsnNode call, AccessKind kind) {
    Type[] arguments = Type.getArgumentTypes(call.desc);
    return kind == AccessKind.WRITE || kind.compares()
        ? arguments[arguments.length - 1]
        : Type.getReturnType(call.desc);
  }

  private static AccessMode mode(String name, AccessMode otherwise) {
    for (AccessMode mode : AccessMode.values()) {
      if (name.endsWith(mode.suffix)) {
        return mode;
      }
    }
    return otherwise;
  }

  /** Null unless an atomic or an updater declares the method. */
  private static @Nullable Integer modifiers(MethodInsnNode call, JdkMethodRule rule) {
    return ATOMICS.getOrDefault(rule.type(), Map.of()).get(call.name.concat(call.desc));
  }

  private static Map<String, Map<String, Integer>> atomics() {
    Map<String, Map<String, Integer>> atomics = new HashMap<>();
    for (String type : JdkMethods.types()) {
      LocationKind location = JdkMethods.locationOf(type);
      if (location.isAtomic() || location == LocationKind.UPDATER) {
        Map<String, Integer> methods = new HashMap<>();
        try {
          for (Method method : Class.forName(type).getDeclaredMethods()) {
            String signature = method.getName().concat(Type.getMethodDescriptor(method));
            methods.put(signature, method.getModifiers());
          }
        } catch (ClassNotFoundException e) {
          throw new LinkageError("the JDK lacks an atomic", e);
        }
        atomics.put(type, methods);
      }
    }
    return atomics;
  }
}
