package dev.lintrace.checker.analysis.linearizability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelRulesTest {
  private static final TracedClass RING = new TracedClass("a.Ring", Set.of("java.util.Queue"));
  private static final TracedClass LINE = new TracedClass("a.Line", Set.of("java.util.Queue"));
  private static final TracedClass POOL = new TracedClass("a.Pool", Set.of());

  @Test
  void theClosestModelWins() throws BadInputException {
    ModelRules rules =
        rules(List.of("Ring=deque", "java.util.Queue=queue", "map", "set"), List.of());

    assertThat(Stream.of(RING, LINE, POOL, null).map(type -> rules.settings(type).model()))
        .containsExactly("deque", "queue", "set", "set");
  }

  @Test
  void methodsAreIgnoredEverywhereOrInOneClass() throws BadInputException {
    ModelRules rules = rules(List.of(), List.of("size", "a.Ring#peek"));

    assertThat(rules.settings(RING).ignored())
        .accepts(Method.named("size"), Method.named("peek"))
        .rejects(Method.named("poll"));
    assertThat(rules.settings(LINE).ignored())
        .accepts(Method.named("size"))
        .rejects(Method.named("peek"));
  }

  @Test
  void aMisspeltClassIsPointedOut() throws BadInputException {
    ModelRules rules = rules(List.of("Rnig=queue", "set"), List.of("Ring#peek"));

    assertThat(rules.unusedOn(Set.of(RING)))
        .containsExactly("--model Rnig=queue names no class that was recorded");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "qeueu", "=queue", "Ring=", "Ring=qeueu"})
  void badModelsAreRefused(String text) {
    assertThatThrownBy(() -> rules(List.of(text), List.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("--model " + text + ": ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "#peek", "Ring#", "Ring.peek", "peek()", "peek,size"})
  void badMethodsAreRefused(String text) {
    assertThatThrownBy(() -> rules(List.of(), List.of(text)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("--ignore " + text + ": ");
  }

  private static ModelRules rules(List<String> models, List<String> ignored)
      throws BadInputException {
    return new ModelRules(CheckOptions.DEFAULTS.withModels(models).withIgnored(ignored));
  }
}
