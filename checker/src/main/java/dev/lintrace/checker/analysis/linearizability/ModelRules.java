package dev.lintrace.checker.analysis.linearizability;

import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the options say for each class. A CLASS is a binary name, with or without its package, of
 * the class itself or of a supertype. Of several models, the one named for the class wins over one
 * for a supertype, and that over one for all; among equals, the last wins.
 */
final class ModelRules {
  private enum Fit {
    NONE,
    ANY_CLASS,
    SUPERTYPE,
    SAME_CLASS
  }

  private record Rule(String option, @Nullable String className, String value) {
    Fit fit(@Nullable TracedClass type) {
      if (className == null) {
        return Fit.ANY_CLASS;
      }
      if (type == null) {
        return Fit.NONE;
      }
      if (names(type.name())) {
        return Fit.SAME_CLASS;
      }
      return type.supertypes().stream().anyMatch(this::names) ? Fit.SUPERTYPE : Fit.NONE;
    }

    private boolean names(String name) {
      return name.equals(className) || name.substring(name.lastIndexOf('.') + 1).equals(className);
    }
  }

  private final List<Rule> models = new ArrayList<>();
  private final List<Rule> ignored = new ArrayList<>();
  private final UserCode userCode;
  private final boolean strict;

  ModelRules(CheckOptions options) throws BadInputException {
    this(options, new UserCode(options.classPath(), true));
  }

  ModelRules(CheckOptions options, UserCode userCode) throws BadInputException {
    this.userCode = userCode;
    for (String text : options.models()) {
      Rule rule = parse("--model", text, '=', "NAME");
      userCode.require(rule.option, rule.value);
      models.add(rule);
    }
    for (String text : options.ignored()) {
      Rule rule = parse("--ignore", text, '#', "METHOD");
      if (rule.value.chars().anyMatch(letter -> ".(#, ".indexOf(letter) >= 0)) {
        throw new BadInputException(rule.option + ": expected one bare name, as in CLASS#METHOD");
      }
      ignored.add(rule);
    }
    strict = options.strict();
  }

  private static Rule parse(String flag, String text, char separator, String what)
      throws BadInputException {
    String option = flag + " " + text;
    int at = text.indexOf(separator);
    if (at == 0 || at == text.length() - 1) {
      throw new BadInputException(
          "%s: expected %s or CLASS%c%s".formatted(option, what, separator, what));
    }
    return new Rule(option, at < 0 ? null : text.substring(0, at), text.substring(at + 1));
  }

  BiFunction<ObjectHistory, Budget, ObjectDecision> decider(@Nullable TracedClass type) {
    return type == null
        ? userCode.decider(null, settings(null))
        : new IgnoreHints(type, settings(type), userCode)::decide;
  }

  CheckSettings settings(@Nullable TracedClass type) {
    String model =
        fitting(models, type)
            .sorted(Comparator.comparing(rule -> rule.fit(type)))
            .reduce((worse, better) -> better)
            .map(Rule::value)
            .orElse(null);
    Set<String> methods = fitting(ignored, type).map(Rule::value).collect(Collectors.toSet());
    return new CheckSettings(model, strict, method -> methods.contains(method.name()));
  }

  /**
   * A warning for each option whose class is none of these, which is most likely a typing mistake.
   */
  List<String> unusedOn(Set<TracedClass> types) {
    return Stream.concat(models.stream(), ignored.stream())
        .filter(rule -> rule.className != null && !types.isEmpty())
        .filter(rule -> types.stream().allMatch(type -> rule.fit(type) == Fit.NONE))
        .map(rule -> rule.option + " names no class that was recorded")
        .toList();
  }

  private static Stream<Rule> fitting(List<Rule> rules, @Nullable TracedClass type) {
    return rules.stream().filter(rule -> rule.fit(type) != Fit.NONE);
  }
}
