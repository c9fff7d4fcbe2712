package dev.lintrace.checker.analysis.repair;

import static dev.lintrace.checker.trace.event.EventKind.READ;
import static dev.lintrace.checker.trace.event.EventKind.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.source.SourceFinder;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.Diagnosis;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.event.EventStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExplorationRepairsTest {
  private final ExplorationRepairs evidence = new ExplorationRepairs(Budget.unlimited());

  @Test
  void equivalentExecutionsCountOnceAndTheHarmlessRaceComesSecond() {
    evidence.addPassing(returned(race(begun(), "hits", 3, 0)));
    evidence.addPassing(returned(race(begun(), "hits", 3, 1)));

    ExplorationRepairs.Ranked ranked =
        rank(
            returned(race(race(begun(), "hits", 3, 0), "count", 10, 0)),
            returned(race(race(begun(), "hits", 3, 1), "count", 10, 1)));

    Diagnosis diagnosis = ranked.diagnosis();
    assertThat(diagnosis.repairs())
        .extracting(repair -> repair.sections().get(0).place() + " " + repair.disables())
        .startsWith("Box.java:10-11 0", "Box.java:3-4 1");
    assertThat(diagnosis.failing()).isEqualTo(1);
    assertThat(diagnosis.passing()).isEqualTo(1);
    assertThat(ranked.first().isAtomicBetween(at(10), at(11))).isTrue();
    assertThat(ranked.first().isAtomicBetween(at(11), at(10))).isFalse();
    assertThat(ranked.first().isAtomicBetween(at(3), at(4))).isFalse();
  }

  @Test
  void aCallThatReturnedPrecedesOneThatBeginsLater() {
    CounterTrace play = new CounterTrace().object().call(0, "run").step(0, READ, "x", 10);
    play.call(1, "run").step(1, WRITE, "x", 20).returns(1, 0);
    play.call(2, "run").step(2, WRITE, "y", 30).returns(2, 0);
    play.step(0, READ, "y", 11).returns(0, 0);

    assertThat(rank(play).diagnosis().repairs())
        .extracting(repair -> repair.sections().get(0).place())
        .containsExactly("Box.java:10-11");
  }

  @Test
  void aFailureWithoutInterleavingHasNoRepair() {
    CounterTrace play = returned(begun().step(0, WRITE, "x", 10).step(1, READ, "x", 20));

    Diagnosis diagnosis = rank(play).diagnosis();

    assertThat(diagnosis.repairs()).isEmpty();
    assertThat(diagnosis.notes()).singleElement().asString().contains("no call gets into another");
  }

  private ExplorationRepairs.Ranked rank(EventStream... failing) {
    return evidence.rank(
        List.of(failing), new SourceFinder(Path.of("absent"), List.of(), Path.of("absent")));
  }

  private static CounterTrace begun() {
    return new CounterTrace().object().call(0, "run").call(1, "run");
  }

  private static CounterTrace race(CounterTrace play, String location, int line, int firstReader) {
    return play.step(firstReader, READ, location, line)
        .step(1 - firstReader, READ, location, line)
        .step(0, WRITE, location, line + 1)
        .step(1, WRITE, location, line + 1);
  }

  private static CounterTrace returned(CounterTrace play) {
    return play.returns(0, 0).returns(1, 0);
  }

  private static List<Site> at(int line) {
    return List.of(new Site("Box", "run", "Box.java", line));
  }
}
