package dev.lintrace.checker.analysis.linearizability;

import dev.lintrace.checker.analysis.linearizability.check.ObjectCheck;
import dev.lintrace.checker.analysis.linearizability.check.SelfModelCheck;
import dev.lintrace.checker.analysis.linearizability.check.UserModelCheck;
import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.replay.Sandbox;
import dev.lintrace.checker.analysis.linearizability.replay.SelfModel;
import dev.lintrace.checker.analysis.linearizability.replay.UserModel;
import dev.lintrace.checker.api.Specification;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.spec.builtin.Models;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.TracedClass;
import java.lang.reflect.Constructor;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The only class that loads the user's code. With no class path it loads none, whatever a trace
 * says.
 */
final class UserCode {
  private final URL @Nullable [] classPath;
  private final boolean replays;
  private final Map<String, Specification<?>> models = new HashMap<>();

  /** Unless it replays, the model {@code self} is left to the caller. */
  UserCode(@Nullable List<Path> entries, boolean replays) throws BadInputException {
    this.replays = replays;
    classPath = entries == null ? null : urls(entries);
  }

  /** Makes sure that a model of this name can be used. */
  void require(String option, String name) throws BadInputException {
    if (Models.names().contains(name) || (name.equals(SelfModel.NAME) && classPath != null)) {
      return;
    }
    if (name.equals(SelfModel.NAME)) {
      throw new BadInputException(option + ": give the traced classes with --classpath");
    }
    String missing =
        "%s: there is no such model; choose from %s, self, or a class on --classpath"
            .formatted(option, String.join(", ", Models.names()));
    if (classPath == null) {
      throw new BadInputException(missing);
    }
    try {
      Class<?> type =
          new URLClassLoader(classPath, UserCode.class.getClassLoader()).loadClass(name);
      if (!Specification.class.isAssignableFrom(type)) {
        throw new BadInputException(
            option + ": does not implement " + Specification.class.getName());
      }
      Constructor<?> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      models.put(name, new Sandbox().run(() -> create(constructor), Budget.unlimited()));
    } catch (ClassNotFoundException e) {
      throw new BadInputException(missing, e);
    } catch (NoSuchMethodException e) {
      throw new BadInputException(option + ": needs a constructor without parameters", e);
    } catch (Budget.Exhausted e) {
      throw new BadInputException(option + ": " + e.reason(), e);
    } catch (LinkageError e) {
      throw new BadInputException(option + ": cannot be loaded: " + e, e);
    }
  }

  /** How to decide the objects of a class, or with no class those of a history file. */
  BiFunction<ObjectHistory, Budget, ObjectDecision> decider(
      @Nullable TracedClass type, CheckSettings settings) {
    String name = settings.model();
    Specification<?> own = models.get(name);
    if (own != null) {
      return decider(own, settings);
    }
    boolean self = SelfModel.NAME.equals(name);
    if (self && type == null) {
      return (history, budget) ->
          ObjectCheck.undecided(name, "a history file has no class to replay; name another model");
    }
    ObjectCheck builtIn = new ObjectCheck(settings);
    if (!replays || classPath == null || type == null || !(self || name == null)) {
      return builtIn::decide;
    }
    SelfModelCheck replay = new SelfModelCheck(type, settings, classPath);
    return self
        ? replay::decide
        : (history, budget) -> replay.reconsider(builtIn.decide(history, budget), history, budget);
  }

  private static <S> BiFunction<ObjectHistory, Budget, ObjectDecision> decider(
      Specification<S> model, CheckSettings settings) {
    UserModel.Transition<S> transition =
        (state, method, args) -> {
          Specification.Effect<S> next = model.apply(state, method, args);
          return next == null ? null : new UserModel.Effect<>(next.state(), next.result());
        };
    return new UserModelCheck<>(new UserModel.Source<>(model::initial, transition), settings)
        ::decide;
  }

  private static Specification<?> create(Constructor<?> constructor) {
    try {
      return (Specification<?>) Sandbox.call("its constructor", constructor::newInstance);
    } catch (Exception e) {
      throw new Budget.Exhausted("cannot be made: " + (e.getCause() == null ? e : e.getCause()));
    }
  }

  private static URL[] urls(List<Path> entries) throws BadInputException {
    URL[] urls = new URL[entries.size()];
    for (int i = 0; i < urls.length; i++) {
      try {
        urls[i] = entries.get(i).toUri().toURL();
      } catch (MalformedURLException e) {
        throw new BadInputException("--classpath " + entries.get(i) + ": " + e.getMessage(), e);
      }
    }
    return urls;
  }
}
