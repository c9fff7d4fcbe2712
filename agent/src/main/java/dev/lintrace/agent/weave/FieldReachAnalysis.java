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
 * One class's part in recording values. A watched class has all its accesses woven; an outsider,
 * only its writes to what watched classes hold. Whatever either can write without a record is
 * exposed.
 */
final class FieldReachAnalysis {
  final ClassHierarchy classes;
  final ExposedFields exposures;
  final boolean isOutsider;

  private final ClassReader type;
  private final String name;
  private final ConstantPool pool;
  private final Consumer<String> foresee;

  /** If it can reach fields that it does not name, those of the watched classes that it names. */
  private final List<DeclaredField> withinReach = new ArrayList<>();

  private boolean namesWatchedField;
  private boolean usesHandles;
  private boolean reflects;

  /** The consumer settles whether a class that may not be loaded yet is watched. */
  FieldReachAnalysis(
      ClassReader type, ClassHierarchy classes, ExposedFields exposures, Consumer<String> foresee) {
    this.type = type;
    this.classes = classes;
    this.exposures = exposures;
    this.foresee = foresee;
    name = ClassHierarchy.binaryName(type.getClassName());
    isOutsider = !exposures.isWatched(name);
    pool = new ConstantPool(type);
  }

  String internalName() {
    return type.getClassName();
  }

  /**
   * The JDK's methods are recorded only when watched code calls them, and most of its classes are
   * loaded before the agent, so nothing that they hold is closed.
   */
  void surveyJdkClass() {
    exposeOwnFields();
  }

  /** Finds out what a class of the program can reach, from its constant pool. */
  void survey() {
    for (Member field : pool.fields) {
      surveyField(field);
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
    boolean lendsHandles = lendsHandles();
    if (usesHandles || reflects || lendsHandles) {
      surveyClasses(named);
    }
    if (lendsHandles) {
      exposeLent();
    }
    if (!isOutsider) {
      exposures.watching(name);
      if (hasNativeMethod() || isDeserializedAfterAConstructor()) {
        exposeOwnFields();
      }
    }
  }

  /** Whether there is anything to weave. */
  boolean isConcerned() {
    return !isOutsider || namesWatchedField || reflects || mayWriteThroughHandles();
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
    return exposures.isWatched(declared.className()) ? declared : null;
  }

  void expose(DeclaredField field) {
    exposures.expose(field.className(), field.name());
  }

  void exposeWithinReach() {
    exposeAll(withinReach);
  }

  /** The class runs as it is, since it is excluded or cannot be woven. */
  void leaveUnwoven() {
    if (!isOutsider) {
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

  private void surveyField(Member member) {
    String owner = ClassHierarchy.binaryName(member.owner());
    if (ClassSelection.isOffLimits(owner)) {
      return;
    }
    foresee.accept(owner);
    DeclaredField field = classes.field(owner, member.name());
    if (field.isFinal() && !EscapeAnalysis.isContainer(field.descriptor())) {
      return;
    }
    if (exposures.isWatched(field.className())) {
      namesWatchedField = true;
    } else if (!field.className().equals(name)) {
      exposures.exposeOnceWatched(field.className(), field.name());
    }
  }

  private void surveyClasses(Set<String> internalNames) {
    for (String internalName : internalNames) {
      String named = ClassHierarchy.binaryName(internalName);
      if (named.startsWith("[") || ClassSelection.isOffLimits(named)) {
        continue;
      }
      foresee.accept(named);
      for (String member : classes.lineage(named)) {
        if (exposures.isWatched(member)) {
          withinReach.addAll(classes.fieldsOf(member).values());
        }
      }
    }
    for (DeclaredField field : withinReach) {
      // A handle on a keeper would let out what it keeps.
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
  private boolean lendsHandles() {
    for (Member method : pool.referenced) {
      if (isHandle(method.owner())
          || ReflectionWeaver.reachesField(method.owner(), method.name(), method.descriptor())) {
        return true;
      }
    }
    for (Member method : pool.methods) {
      String owner = method.owner();
      boolean lends =
          isHandle(owner)
              ? method.name().equals("toMethodHandle")
              : takesHandle(method.descriptor())
                  && !owner.startsWith("java/")
                  && !owner.equals(internalName())
                  && !exposures.isWatched(ClassHierarchy.binaryName(owner));
      if (lends) {
        return true;
      }
    }
    return false;
  }

  /** A handle is made from a field's name, or else is taken from the class that has the field. */
  private void exposeLent() {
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

  private void exposeOwnFields() {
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

  /** Then the object passes for a new one, although the JDK goes on to fill its fields. */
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
