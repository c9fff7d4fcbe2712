package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A recorded object, written as lines such as {@code "3-8 put 5 a = null"}. */
final class ScriptedObject {
  private final TracedClass type;
  private final History history = new History();
  private ObjectOrigin origin =
      new ObjectOrigin.Constructed(new Method("<init>", "()V"), List.of());
  private String model;
  private boolean strict;
  private String ignored = "";

  ScriptedObject(String className, Class<?> implemented, String... lines) {
    type = new TracedClass(className, Set.of(implemented.getName()));
    for (String line : lines) {
      history.add(call(line));
    }
  }

  ScriptedObject from(ObjectOrigin origin) {
    this.origin = origin;
    return this;
  }

  ScriptedObject model(String model) {
    this.model = model;
    return this;
  }

  ScriptedObject strict() {
    strict = true;
    return this;
  }

  ScriptedObject ignoring(String method) {
    ignored = method;
    return this;
  }

  ObjectDecision decide(Budget budget) {
    return new ObjectCheck(new CheckSettings(model, strict, m -> m.name().equals(ignored)))
        .decide(new ObjectHistory("object", type, origin, history), budget);
  }

  ObjectDecision.Verdict verdict() {
    return decide(Budget.unlimited()).verdict();
  }

  private static Operation call(String line) {
    String[] sides = line.split(" [=!] ");
    String[] words = sides[0].split(" ");
    String[] times = words[0].split("-");
    List<Object> args = new ArrayList<>();
    for (int i = 2; i < words.length; i++) {
      args.add(value(words[i]));
    }
    Outcome outcome = Outcome.DONE;
    String returns = "V";
    if (sides.length > 1) {
      Object result = value(sides[1]);
      outcome = line.contains(" ! ") ? new Outcome.Threw(sides[1]) : new Outcome.Returned(result);
      returns = result instanceof Boolean ? "Z" : "Ljava/lang/Object;";
    }
    String descriptor = "(" + "Ljava/lang/Object;".repeat(args.size()) + ")" + returns;
    return new Operation(
        1,
        new Method(words[1], descriptor),
        args,
        outcome,
        Long.parseLong(times[0]),
        Long.parseLong(times[1]),
        null,
        List.of());
  }

  private static Object value(String word) {
    return switch (word) {
      case "null" -> null;
      case "true", "false" -> Boolean.valueOf(word);
      default -> word.matches("\\d+") ? (Object) Integer.valueOf(word) : word;
    };
  }
}
