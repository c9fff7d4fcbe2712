package dev.lintrace.instrument.jdk;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.access.MemoryAccess;
import dev.lintrace.instrument.bytecode.AccessClassifier;
import dev.lintrace.instrument.bytecode.ClassHierarchy;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.VarHandle;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Holds the table against the bytecode and the behaviour of the JDK that runs the test. */
class JdkMethodTableTest {
  private static final ClassHierarchy JDK = new ClassHierarchy(null);
  private static final AccessClassifier CLASSIFIER = new AccessClassifier(JDK, name -> false);
  private static final List<Integer> ITEMS = List.of(2, 0, 1);
  private static final Map<Integer, Integer> ENTRIES = Map.of(0, 1, 1, 2);

  /** The classes and method patterns that JDK 17 lacks and JDK 25 has. */
  private static final Set<String> LATER =
      Set.of(
          "java.lang.VirtualThread",
          "jdk.internal.vm.SharedThreadContainer",
          "join(Ljava/time/Duration;)Z",
          "sleep(Ljava/time/Duration;)V",
          "threadId(*",
          "isVirtual(*",
          "startVirtualThread(*",
          "*(*[Ljava/lang/Object;*",
          "jdk.internal.util.ArraysSupport.hashCode(*");

  /** Classes that a pattern in the table stands for, or that inherit from one that it names. */
  private static final Map<String, List<String>> EXAMPLES =
      Map.of(
          "[*", List.of("java.lang.Object"),
          "java.lang.System$*", List.of("java.lang.System$1", "java.lang.System$2"),
          "java.time.Clock*", List.of("java.time.Clock"),
          "java.time.*", List.of("java.time.Instant"),
          "java.util.Map", List.of("java.util.HashMap", "java.lang.Object"),
          "java.lang.Iterable",
              List.of(
                  "java.util.Vector",
                  "java.util.LinkedList",
                  "java.util.concurrent.LinkedTransferQueue"));

  @Test
  void everyClassExists() {
    assertThat(JdkMethods.types())
        .filteredOn(type -> !isTooNew(type))
        .allMatch(type -> !methods(type).isEmpty());
  }

  /** A row lists the methods of several classes, so each need be in only one of them. */
  @Test
  void everyMethodExists() {
    Map<String, List<JdkMethodRule>> rows =
        JdkMethods.RULES.values().stream()
            .flatMap(List::stream)
            .collect(
                groupingBy(rule -> rule.pattern() + " " + rule.kind() + " " + rule.behavior()));
    rows.values().removeIf(rules -> rules.stream().anyMatch(JdkMethodTableTest::namesAMethod));
    assertThat(rows.keySet()).isEmpty();
  }

  @Test
  void everyAccessModeOfAVariableHandleIsAnAccessWithValues() {
    for (VarHandle.AccessMode mode : VarHandle.AccessMode.values()) {
      String name = mode.methodName();
      AccessKind kind = JdkMethods.rule(VarHandle.class.getName(), name, "()V").kind();
      String values = kind == AccessKind.READ ? "" : kind.compares() ? "II" : "I";
      MemoryAccess access = classify(VarHandle.class.getName(), name, "(" + values + ")V");
      assertThat(access.hasValues() && access.isOneStep()).as(name).isTrue();
    }
  }

  /** Most methods of an atomic make one access of a volatile field, a handle or Unsafe. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Boolean",
        "Integer",
        "Long",
        "Reference",
        "IntegerArray",
        "LongArray",
        "ReferenceArray"
      })
  void anAtomicHasTheKindAndTheModeOfTheAccessInItsCode(String suffix) {
    String type = "java.util.concurrent.atomic.Atomic" + suffix;
    int compared = 0;
    for (MethodNode method : methods(type)) {
      List<MemoryAccess> inner = dataAccesses(method);
      boolean isListed = classify(type, method.name, method.desc).kind().isData();
      if (inner.size() == 1 && (method.access & Opcodes.ACC_PUBLIC) != 0 && isOperation(method)) {
        MemoryAccess listed = classify(type, method.name, method.desc);
        AccessKind kind =
            listed.kind() == AccessKind.ADD_AND_GET ? AccessKind.GET_AND_ADD : listed.kind();
        assertThat(isListed).as(method.name).isTrue();
        assertThat(kind).as(method.name).isEqualTo(inner.get(0).kind());
        assertThat(listed.mode()).as(method.name).isEqualTo(inner.get(0).mode());
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(15);
  }

  static Stream<Supplier<Object>> samples() {
    return Stream.of(
        () -> new ArrayList<>(ITEMS),
        () -> new LinkedList<>(ITEMS),
        () -> new Vector<>(ITEMS),
        () -> new ArrayDeque<>(ITEMS),
        () -> new PriorityQueue<>(ITEMS),
        () -> new HashSet<>(ITEMS),
        () -> new TreeSet<>(ITEMS),
        () -> new CopyOnWriteArrayList<>(ITEMS),
        () -> new ConcurrentLinkedDeque<>(ITEMS),
        () -> new LinkedTransferQueue<>(ITEMS),
        () -> new ArrayBlockingQueue<>(4, false, ITEMS),
        () -> new HashMap<>(ENTRIES),
        () -> new LinkedHashMap<>(ENTRIES),
        () -> new TreeMap<>(ENTRIES),
        () -> new ConcurrentHashMap<>(ENTRIES),
        () -> new ConcurrentSkipListMap<>(ENTRIES),
        () -> new AtomicInteger(5),
        () -> new AtomicLong(5),
        () -> new AtomicReference<>(5),
        () -> new AtomicIntegerArray(new int[] {5, 6}),
        () -> new LongAccumulator(Long::sum, 5),
        () -> {
          LongAdder adder = new LongAdder();
          adder.add(5);
          return adder;
        },
        () -> new BigInteger("5"),
        () -> Duration.ofSeconds(5),
        () -> new String("text"));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aMethodThatOnlyReadsLeavesItsReceiverAsItWas(Supplier<Object> sample) throws Exception {
    Class<?> type = sample.get().getClass();
    int called = 0;
    for (Method method : type.getMethods()) {
      String descriptor = Type.getMethodDescriptor(method);
      if (classify(type.getName(), method.getName(), descriptor).kind() == AccessKind.READ
          || isListedAsHarmless(method)) {
        Object receiver = sample.get();
        String before = receiver.toString();
        called += call(method, receiver, arguments(method)) ? 1 : 0;
        assertThat(receiver).as(method.toString()).hasToString(before);
      }
    }
    assertThat(called).isGreaterThan(3);
  }

  @Test
  void aMethodOfArraysThatOnlyReadsLeavesItsArgumentsAsTheyWere() throws Exception {
    int called = 0;
    for (Method method : Arrays.class.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers()) && isListedAsHarmless(method)) {
        Object[] arguments = arguments(method);
        called += call(method, null, arguments) ? 1 : 0;
        assertThat(arguments).as(method.toString()).isEqualTo(arguments(method));
      }
    }
    assertThat(called).isGreaterThan(10);
  }

  @Test
  void anEmptyConstructorStoresOnlyZerosAndCallsOnlyItsLike() {
    for (String type : JdkMethods.types()) {
      if (JdkMethods.rule(type, "<init>", "()V").behavior() != JdkBehavior.EMPTY_CONSTRUCTOR) {
        continue;
      }
      for (MethodNode method : methods(type)) {
        for (AbstractInsnNode node : method.instructions) {
          if (method.name.equals("<init>") && node instanceof MethodInsnNode call) {
            assertThat(JdkMethods.rule(call.owner.replace('/', '.'), call.name, call.desc))
                .extracting(JdkMethodRule::behavior)
                .isEqualTo(JdkBehavior.EMPTY_CONSTRUCTOR);
          } else if (method.name.equals("<init>") && node.getOpcode() == Opcodes.PUTFIELD) {
            assertThat(node.getPrevious().getOpcode()).as(type).isEqualTo(Opcodes.ICONST_0);
          }
        }
      }
    }
  }

  private static boolean isTooNew(String classOrPattern) {
    return Runtime.version().feature() < 25 && LATER.contains(classOrPattern);
  }

  private static boolean namesAMethod(JdkMethodRule rule) {
    return isTooNew(rule.pattern())
        || isTooNew(rule.type() + "." + rule.pattern())
        || methods(rule.type()).stream().anyMatch(m -> rule.matches(m.name + m.desc));
  }

  private static boolean isOperation(MethodNode method) {
    return !method.name.equals("<init>") && !method.name.equals("toString");
  }

  private static boolean isListedAsHarmless(Method method) {
    String owner = method.getDeclaringClass().getName();
    JdkBehavior behavior =
        JdkMethods.rule(owner, method.getName(), Type.getMethodDescriptor(method)).behavior();
    return behavior == JdkBehavior.PURE || behavior == JdkBehavior.READ_ONLY;
  }

  private static MemoryAccess classify(String type, String name, String descriptor) {
    return CLASSIFIER.classify(
        new MethodInsnNode(Opcodes.INVOKEVIRTUAL, type.replace('.', '/'), name, descriptor));
  }

  private static List<MemoryAccess> dataAccesses(MethodNode method) {
    return Stream.of(method.instructions.toArray())
        .map(CLASSIFIER::classify)
        .filter(access -> access != null && access.kind().isData() && !access.isInterval())
        .toList();
  }

  /** False if the method refuses the arguments. */
  private static boolean call(Method method, Object receiver, Object[] arguments)
      throws IllegalAccessException {
    try {
      if (!Modifier.isPublic(method.getDeclaringClass().getModifiers())) {
        return false;
      }
      method.invoke(receiver, arguments);
      return true;
    } catch (InvocationTargetException | IllegalArgumentException refused) {
      return false;
    }
  }

  private static Object[] arguments(Method method) {
    Map<Class<?>, Object> byType =
        Map.of(
            int.class,
            1,
            long.class,
            1L,
            boolean.class,
            true,
            Object.class,
            1,
            Collection.class,
            new ArrayList<>(List.of(1)),
            int[].class,
            new int[] {2, 0, 1},
            long[].class,
            new long[] {2, 0, 1},
            Object[].class,
            new Object[] {2, 0, 1});
    return Stream.of(method.getParameterTypes()).map(byType::get).toArray();
  }

  /** Those that a class declares, or its examples do; none if it does not exist. */
  private static List<MethodNode> methods(String type) {
    List<MethodNode> methods = new ArrayList<>();
    for (String example : EXAMPLES.getOrDefault(type, List.of(type))) {
      String file = example.replace('.', '/') + ".class";
      try (InputStream in = ClassLoader.getPlatformClassLoader().getResourceAsStream(file)) {
        if (in != null) {
          ClassNode node = new ClassNode();
          new ClassReader(in).accept(node, 0);
          methods.addAll(node.methods);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return methods;
  }
}
