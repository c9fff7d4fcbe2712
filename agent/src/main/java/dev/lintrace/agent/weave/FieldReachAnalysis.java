package dev.lintrace.agent.weave;

import dev.lintrace.agent.options.ClassSelection;
import dev.lintrace.agent.weave.ConstantPool.Member;
import dev.lintrace.instrument.access.DeclaredField;
import dev.lintrace.instrument.bytecode.ClassHierarchy;
import dev.lintrace.instrument.bytecode.CoverageToolCode;
import dev.lintrace.instrument.jdk.JdkMethods;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the watched fields that one class can reach, when values are recorded. A verdict needs
 * every write to a field, so a field that the class could write without a record is marked as
 * exposed.
 *
 * <p>A watched class has all its accesses woven. In any other class of the program, only the writes
 * to watched fields, and to the arrays and atomics in them, are.
 */
final class FieldReachAnalysis {
  final String internalName;
  final boolean isUnwatched;

  private final ClassHierarchy classes;
  private final ExposedFields exposedFields;
  private final ClassReader type;
  private final String name;
  private final ConstantPool pool;
  private final Consumer<String> selectUnloaded;

  /** If it can reach fields that it does not name, those of the watched classes that it names. */
  private final List<DeclaredField> withinReach = new ArrayList<>();

  private boolean namesWatchedField;
  private boolean usesHandles;
  private boolean reflects;

  /** The consumer settles whether a class that may not be loaded yet is watched. */
  FieldReachAnalysis(
      ClassReader type,
      ClassHierarchy classes,
      ExposedFields exposedFields,
      Consumer<String> selectUnloaded) {
    this.type = type;
    this.classes = classes;
    this.exposedFields = exposedFields;
    this.selectUnloaded = selectUnloaded;
    internalName = type.getClassName();
    name = ClassHierarchy.binaryName(internalName);
    isUnwatched = !exposedFields.isWatched(name);
    pool = new ConstantPool(type);
  }

  /** Finds out what a class of the program can reach, from its constant pool. */
  void analyze() {
    for (Member field : pool.fields) {
      analyzeField(field);
    }
    Set<String> named = new HashSet<>(pool.classes);
    for (Member method : pool.methods) {
      reflects |= ReflectionWeaver.reachesField(method.owner(), method.name(), method.descriptor());
      if (isHandle(method.owner())) {
        usesHandles = true;
        for (Type argument : Type.getArgumentTypes(method.descriptor())) {
          named.add(argument.getInternalName());
        }
      }
    }
    boolean passesHandlesOn = passesHandlesOn();
    if (usesHandles || reflects || passesHandlesOn) {
      analyzeClasses(named);
    }
    if (passesHandlesOn) {
      exposePassedOn();
    }
    if (!isUnwatched) {
      exposedFields.watching(name);
      if (hasNativeMethod() || isDeserializedAfterAConstructor()) {
        exposeOwnFields();
      }
    }
  }

  /** Whether there is anything to weave. */
  boolean needsWeaving() {
    return !isUnwatched || namesWatchedField || reflects || mayWriteThroughHandles();
  }

  boolean mayWriteThroughHandles() {
    return usesHandles && !withinReach.isEmpty();
  }

  DeclaredField declared(FieldInsnNode field) {
    return classes.field(ClassHierarchy.binaryName(field.owner), field.name);
  }

  /** Null unless a watched class declares the field. */
  @Nullable DeclaredField watched(FieldInsnNode field) {
    if (CoverageToolCode.isNamed(field.name)
        || ClassSelection.isOffLimits(ClassHierarchy.binaryName(field.owner))) {
      return null;
    }
    DeclaredField declared = declared(field);
    return exposedFields.isWatched(declared.className()) ? declared : null;
  }

  void expose(DeclaredField field) {
    exposedFields.expose(field.className(), field.name());
  }

  void exposeWithinReach() {
    exposeAll(withinReach);
  }

  /** The class runs as it is, since it is excluded or cannot be woven. */
  void leaveUnwoven() {
    if (!isUnwatched) {
      exposeOwnFields();
    }
    exposeWithinReach();
    for (MethodNode method : read(ClassReader.SKIP_FRAMES).methods) {
      for (AbstractInsnNode node : method.instructions) {
        if (node instanceof FieldInsnNode field
            && (isStore(field) || EscapeAnalysis.isContainer(field.desc))) {
          DeclaredField declared = watched(field);
          if (declared != null) {
            expose(declared);
          }
        }
      }
    }
  }

  static boolean isStore(FieldInsnNode field) {
    return field.getOpcode() == Opcodes.PUTFIELD || field.getOpcode() == Opcodes.PUTSTATIC;
  }

  private void analyzeField(Member member) {
    String owner = ClassHierarchy.binaryName(member.owner());
    if (ClassSelection.isOffLimits(owner)) {
      return;
    }
    selectUnloaded.accept(owner);
    DeclaredField field = classes.field(owner, member.name());
    if (field.isFinal() && !EscapeAnalysis.isContainer(field.descriptor())) {
      return;
    }
    if (exposedFields.isWatched(field.className())) {
      namesWatchedField = true;
    } else if (!field.className().equals(name)) {
      exposedFields.exposeOnceWatched(field.className(), field.name());
    }
  }

  private void analyzeClasses(Set<String> types) {
    for (String other : types) {
      String named = ClassHierarchy.binaryName(other);
      if (named.startsWith("[") || ClassSelection.isOffLimits(named)) {
        continue;
      }
      selectUnloaded.accept(named);
      for (String member : classes.lineage(named)) {
        if (exposedFields.isWatched(member)) {
          withinReach.addAll(classes.fieldsOf(member).values());
        }
      }
    }
    for (DeclaredField field : withinReach) {
      // A handle on a holder would let its array or atomic escape.
      if (usesHandles
          && EscapeAnalysis.isContainer(field.descriptor())
          && pool.strings.contains(field.name())) {
        expose(field);
      }
    }
  }

  /**
   * Whether the class has other code apply a handle, an updater or an offset for it. That code need
   * not name a watched class, and then is not woven.
   */
  private boolean passesHandlesOn() {
    for (Member method : pool.referenced) {
      if (isHandle(method.owner())
          || ReflectionWeaver.reachesField(method.owner(), method.name(), method.descriptor())) {
        return true;
      }
    }
    for (Member method : pool.methods) {
      String owner = method.owner();
      boolean passesOn =
          isHandle(owner)
              ? method.name().equals("toMethodHandle")
              : takesHandle(method.descriptor())
                  && !owner.startsWith("java/")
                  && !owner.equals(internalName)
                  && !exposedFields.isWatched(ClassHierarchy.binaryName(owner));
      if (passesOn) {
        return true;
      }
    }
    return false;
  }

  /** A handle is made from a field's name, or else is taken from the class that has the field. */
  private void exposePassedOn() {
    Set<String> holders = new HashSet<>(classes.lineage(name));
    for (Member field : pool.fields) {
      holders.addAll(classes.lineage(ClassHierarchy.binaryName(field.owner())));
    }
    for (DeclaredField field : withinReach) {
      if (holders.contains(field.className()) || pool.strings.contains(field.name())) {
        expose(field);
      }
    }
  }

  private static boolean takesHandle(String descriptor) {
    String parameters = descriptor.substring(0, descriptor.indexOf(')'));
    return parameters.contains("Ljava/lang/invoke/VarHandle;")
        || parameters.contains("FieldUpdater;")
        || parameters.startsWith("(Ljava/lang/Object;J");
  }

  static boolean isHandle(String owner) {
    return JdkMethods.locationOf(ClassHierarchy.binaryName(owner)).isIndirect();
  }

  void exposeOwnFields() {
    exposeAll(classes.fieldsOf(name).values());
  }

  private void exposeAll(Collection<DeclaredField> fields) {
    for (DeclaredField field : fields) {
      if (!field.isFinal() || EscapeAnalysis.isContainer(field.descriptor())) {
        expose(field);
      }
    }
  }

  private boolean hasNativeMethod() {
    for (MethodNode method : read(ClassReader.SKIP_CODE).methods) {
      if ((method.access & Opcodes.ACC_NATIVE) != 0) {
        return true;
      }
    }
    return false;
  }

  /** Such an object looks new to the probes, although the JDK goes on to fill its fields. */
  private boolean isDeserializedAfterAConstructor() {
    if (classes.lineage(name).contains("java.io.Serializable")) {
      for (String parent = classes.superclass(name);
          parent != null && !parent.startsWith("java.");
          parent = classes.superclass(parent)) {
        if (!classes.lineage(parent).contains("java.io.Serializable")) {
          return true;
        }
      }
    }
    return false;
  }

  private ClassNode read(int skipped) {
    ClassNode node = new ClassNode();
    type.accept(node, skipped | ClassReader.SKIP_DEBUG);
    return node;
  }
}
