package dev.lintrace.instrument.jdk;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.access.AccessMode;
import dev.lintrace.instrument.access.LocationKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringTokenizer;
import org.objectweb.asm.tree.MethodInsnNode;

/** Looks methods up in {@link JdkMethodTable}. Classes go by their binary names. */
public final class JdkMethods {
  /** Each class's rules, in the order of the table. */
  static final Map<String, List<JdkMethodRule>> RULES = new LinkedHashMap<>();

  /** What the words beside each class say. */
  private static final Map<String, JdkMethodRule> DEFAULTS = new HashMap<>();

  /** The classes that have a rule for an access, in the order of the table. */
  private static final Set<String> WITH_ACCESSES = new LinkedHashSet<>();

  /** The rules whose class is a pattern. */
  private static final List<JdkMethodRule> FOR_MANY_CLASSES = new ArrayList<>();

  private static final Map<JdkBehavior, List<JdkMethodRule>> BY_BEHAVIOR = new HashMap<>();

  static {
    parse(JdkMethodTable.TEXT);
  }

  private JdkMethods() {}

  /** The rule for a method of just this class; a neutral one if it has none. */
  public static JdkMethodRule rule(String type, String name, String descriptor) {
    List<JdkMethodRule> own = RULES.get(type);
    for (JdkMethodRule rule : own != null ? own : FOR_MANY_CLASSES) {
      if ((own != null || rule.matchesType(type)) && rule.matches(name.concat(descriptor))) {
        return rule;
      }
    }
    return JdkMethodRule.NONE;
  }

  /** The rule for the class that a call names. */
  public static JdkMethodRule rule(MethodInsnNode call) {
    return rule(call.owner.replace('/', '.'), call.name, call.desc);
  }

  /**
   * The rules that make a call an access, the one with precedence first.
   *
   * @param types the receiver's type and its supertypes
   */
  public static List<JdkMethodRule> accesses(Set<String> types, String name, String descriptor) {
    List<JdkMethodRule> found = new ArrayList<>();
    for (String type : WITH_ACCESSES) {
      // The supertypes of a class whose file is missing are not known.
      if (types.contains(type) || type.equals("java.lang.Object")) {
        JdkMethodRule rule = rule(type, name, descriptor);
        if (rule.kind() != AccessKind.CALL) {
          found.add(rule);
        }
      }
    }
    return found;
  }

  /** Whether some class has such a method with this behavior, for a call of unknown target. */
  public static boolean anyHas(JdkBehavior behavior, String signature) {
    for (JdkMethodRule rule : BY_BEHAVIOR.getOrDefault(behavior, List.of())) {
      if (rule.matches(signature)) {
        return true;
      }
    }
    return false;
  }

  /** How the accesses of a class name their location, if all do so alike; else {@code NONE}. */
  public static LocationKind locationOf(String type) {
    return DEFAULTS.getOrDefault(type, JdkMethodRule.NONE).location();
  }

  /** The classes that the table names. */
  public static Set<String> types() {
    return Collections.unmodifiableSet(RULES.keySet());
  }

  private static void parse(String table) {
    Map<String, Object> vocabulary = vocabulary();
    List<String> section = new ArrayList<>();
    for (String line : table.split("\n", -1)) {
      if (line.isEmpty() || line.startsWith("#")) {
        section.clear();
        continue;
      }
      List<String> names = new ArrayList<>();
      List<Object> facts = new ArrayList<>();
      for (StringTokenizer words = new StringTokenizer(line); words.hasMoreTokens(); ) {
        String word = words.nextToken();
        if (vocabulary.containsKey(word)) {
          facts.add(vocabulary.get(word));
        } else {
          names.add(word);
        }
      }
      for (String name : names) {
        if (line.startsWith(" ")) {
          addRules(section, name.contains("(") ? name : name.concat("(*"), facts);
        } else {
          addClass(section, name, facts);
        }
      }
    }
  }

  private static Map<String, Object> vocabulary() {
    Map<String, Object> words = new HashMap<>();
    words.put("CONVERTS", true);
    Enum<?>[][] enums = {
      AccessKind.values(), LocationKind.values(), AccessMode.values(), JdkBehavior.values()
    };
    for (Enum<?>[] constants : enums) {
      for (Enum<?> constant : constants) {
        words.put(constant.name(), constant);
      }
    }
    return words;
  }

  private static void addClass(List<String> section, String name, List<Object> facts) {
    String before = section.isEmpty() || name.contains(".") ? "" : section.get(section.size() - 1);
    String type = before.substring(0, before.lastIndexOf('.') + 1).concat(name);
    section.add(type);
    RULES.putIfAbsent(type, new ArrayList<>());
    DEFAULTS.put(type, DEFAULTS.getOrDefault(type, JdkMethodRule.NONE).with(type, "", facts));
  }

  private static void addRules(List<String> section, String pattern, List<Object> facts) {
    for (String type : section) {
      JdkMethodRule rule = Objects.requireNonNull(DEFAULTS.get(type)).with(type, pattern, facts);
      Objects.requireNonNull(RULES.get(type)).add(rule);
      BY_BEHAVIOR.putIfAbsent(rule.behavior(), new ArrayList<>());
      Objects.requireNonNull(BY_BEHAVIOR.get(rule.behavior())).add(rule);
      if (rule.kind() != AccessKind.CALL) {
        WITH_ACCESSES.add(type);
      }
      if (type.endsWith("*")) {
        FOR_MANY_CLASSES.add(rule);
      }
    }
  }
}
