package dev.lintrace.checker.analysis.linearizability.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.linearizability.replay.ObjectImage.Link;
import java.util.List;
import org.junit.jupiter.api.Test;

class ObjectImageTest {
  static final class Node {
    Object next;
  }

  @Test
  void showsAnArrayUpToItsLastElement() {
    Object[] node = {new Link(1)};
    Object[] array = {null, 7, null, null};

    assertThat(new ObjectImage(List.of(Node.class, Object[].class), List.of(node, array)))
        .hasToString("{next=[null, 7]}");
  }

  @Test
  void showsOnlyTheStartOfACycle() {
    Object node = new Object[] {new Link(0)};

    assertThat(new ObjectImage(List.of(Node.class), List.of(node)))
        .hasToString("{next={next={next=...}}}");
  }
}
