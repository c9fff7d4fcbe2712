package dev.lintrace.explorer.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BoundedClientsTest {
  private static List<BoundedClients> stages(String model, Class<?> type) {
    List<CallTemplate> operations = CallTemplates.ofModel(model, new ExploredClass(type), Set.of());
    return ClientBounds.of(operations, InitialContents.generated(List.of(), operations.get(0)));
  }

  @Test
  void hasEachPairOfThreadsInOneOrder() {
    BoundedClients stage =
        stages("queue", ArrayDeque.class).stream()
            .filter(one -> one.shape().equals(List.of(2, 2)))
            .findFirst()
            .orElseThrow();
    List<List<String>> threads =
        stage.operations().stream()
            .flatMap(a -> stage.operations().stream().map(b -> List.of(a.name(), b.name())))
            .toList();
    Set<Set<List<String>>> pairs = new HashSet<>();
    threads.forEach(a -> threads.forEach(b -> pairs.add(Set.copyOf(List.of(a, b)))));

    assertThat(stage.clients())
        .filteredOn(client -> client.setup().isEmpty())
        .map(
            client -> Set.copyOf(client.threads().stream().map(BoundedClientsTest::names).toList()))
        .containsExactlyInAnyOrderElementsOf(pairs);
  }

  @Test
  void renamesNoKeys() {
    List<String> onEmptySets =
        stages("set", HashSet.class).stream()
            .flatMap(stage -> stage.clients().stream())
            .filter(client -> client.setup().isEmpty())
            .map(Client::text)
            .toList();
    assertThat(onEmptySets)
        .startsWith("add(1) || add(1)")
        .contains("add(1) || remove(2)", "add(2) || remove(1)")
        .doesNotContain("add(2) || remove(2)");
  }

  private static List<String> names(List<ClientCall> calls) {
    return calls.stream().map(ClientCall::name).toList();
  }
}
