package dev.lintrace.agent.calls;

import dev.lintrace.instrument.runtime.Registry;
import dev.lintrace.recorder.write.Recording;
import java.util.Set;
import org.objectweb.asm.Type;

/** A woven method or constructor, and what its name says of its arguments and result. */
public final class WovenMethod {
  /** Numbers the methods for woven code. */
  public static final Registry<WovenMethod> REGISTRY = new Registry<>();

  static final char REFERENCE = 'L';
  static final char FUNCTION = '>';
  static final char VOID = 'V';

  private static final Set<String> INSERTING = Set.of("add", "put", "putIfAbsent");
  private static final Set<String> COMPUTING =
      Set.of("compute", "computeIfAbsent", "computeIfPresent", "merge");
  private static final Set<String> VISITING = Set.of("forEach", "removeIf", "replaceAll");
  private static final Set<String> COPYING = Set.of("<init>", "addAll", "putAll");
  private static final Set<String> STORING =
      Set.of("replace", "addFirst", "addLast", "putFirst", "putLast");
  private static final Set<String> CHANGING =
      Set.of(
          """
          addAll putAll offer offerFirst offerLast push pop poll pollFirst pollLast take drainTo
          remove removeFirst removeLast removeAll retainAll removeIf replaceAll clear
          """
              .split("\\s+"));
  private static final Set<String> LOOKING_UP =
      Set.of(
          """
          get getOrDefault contains containsKey containsValue remove
          first last lower floor ceiling higher pollFirst pollLast
          getFirst getLast removeFirst removeLast
          firstKey lastKey lowerKey floorKey ceilingKey higherKey
          """
              .split("\\s+"));

  final String declaringClass;
  final String signature;
  final boolean isPublic;

  /** For each parameter, and for the result: a primitive's letter, or one of the constants. */
  final char[] parameters;

  final char result;

  /** On a map or set, a result of null or true says that the first argument is a new key. */
  final boolean inserts;

  /** Its function's arguments and result are recorded. */
  final boolean computes;

  /** It takes in the contents of a collection. */
  final boolean copies;

  /** Its result lists the slots of an atomic snapshot, and is recorded with its contents. */
  final boolean scans;

  /** Its result is an entry of a map, and is recorded with its key and value. */
  final boolean findsEntry;

  /** On a map or set, it may keep its arguments. */
  final boolean stores;

  /** On a map or set, its arguments and result are keys or values, not views or targets. */
  final boolean handlesElements;

  /** On a collection or map, it is known to change the contents. */
  final boolean changes;

  private final String name;
  private final String descriptor;
  private volatile int id;

  /** Calls whose site was looked for on the stack. A lost update does no harm. */
  int stackWalks;

  public WovenMethod(String declaringClass, String name, String descriptor, boolean isPublic) {
    this.declaringClass = declaringClass;
    this.name = name;
    this.descriptor = descriptor;
    this.isPublic = isPublic;
    signature = signature(declaringClass, name, descriptor);
    Type[] types = Type.getArgumentTypes(descriptor);
    parameters = new char[types.length];
    for (int i = 0; i < types.length; i++) {
      boolean isFunction = types[i].getDescriptor().startsWith("Ljava/util/function/");
      parameters[i] = isFunction ? FUNCTION : letter(types[i]);
    }
    result = letter(Type.getReturnType(descriptor));
    inserts = INSERTING.contains(name) && types.length > 0;
    computes = COMPUTING.contains(name);
    copies = COPYING.contains(name);
    findsEntry = name.endsWith("Entry") && descriptor.endsWith(")Ljava/util/Map$Entry;");
    scans = name.equals("scan") && types.length == 0;
    stores = inserts || computes || STORING.contains(name);
    changes = stores || CHANGING.contains(name);
    handlesElements = stores || LOOKING_UP.contains(name);
  }

  /** What a call instruction and the method that it reaches have in common. */
  public static String signature(String className, String name, String descriptor) {
    return (name.equals("<init>") ? className : name).concat(descriptor).intern();
  }

  /** Whether, on a collection or map, methods of this name run a function of the caller's. */
  public static boolean callsBack(String name) {
    return COMPUTING.contains(name) || VISITING.contains(name);
  }

  private static char letter(Type type) {
    return type.getSort() >= Type.ARRAY ? REFERENCE : type.getDescriptor().charAt(0);
  }

  int id(Recording recording) {
    if (id == 0) {
      id = recording.defineMethod(declaringClass, name, descriptor);
    }
    return id;
  }
}
