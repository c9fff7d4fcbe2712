package dev.lintrace.agent.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.e2e.targets.WovenValues;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.NoteKind;
import dev.lintrace.recorder.format.SlotCodes;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import dev.lintrace.recorder.read.TraceCatalog;
import dev.lintrace.recorder.read.TraceReader;
import dev.lintrace.recorder.read.TraceVisitor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What woven code tells the probe under {@code fields=values}, and what the weaver exposes. */
class WovenValuesIT {
  private record Seen(
      StepCode step,
      ModeCode mode,
      long owner,
      int slot,
      int place,
      TypeCode type,
      long a,
      long b) {}

  private static final List<Seen> steps = new ArrayList<>();
  private static TraceCatalog catalog;

  @BeforeAll
  static void record(@TempDir Path folder) throws Exception {
    List<InstalledJdk> jdks = InstalledJdk.installed();
    String options = "fields=values,trace=*.WovenValues$Watched,exclude=*$Excluded";
    InstalledJdk.Run run = jdks.get(jdks.size() - 1).run(folder, options, WovenValues.class);
    assertThat(run.trace().notes(NoteKind.ACCESSES_NOT_WOVEN)).isEmpty();
    TraceVisitor visitor =
        new TraceVisitor() {
          @Override
          @SuppressWarnings("checkstyle:ParameterNumber")
          public void step(
              int thread,
              StepCode step,
              ModeCode mode,
              long owner,
              int slot,
              int place,
              TypeCode type,
              long value,
              long written) {
            steps.add(new Seen(step, mode, owner, slot, place, type, value, written));
          }
        };
    catalog = TraceReader.read(TraceReader.find(folder).get(0), visitor).catalog();
  }

  @Test
  void fieldsAndElementsHaveTheirValues() {
    assertThat(in("<clinit>")).contains("plain write shared 7");
    assertThat(in("fields"))
        .containsExactly(
            "plain read shared 7",
            "plain write whole 7",
            "volatile write wide -1",
            "volatile read wide -1",
            "plain write real -1.0",
            "plain write text object");
    assertThat(in("elements"))
        .containsExactly(
            "plain read reals[0] 0.5",
            "plain write reals[0] 1.5",
            "plain write cells[0] 2",
            "plain write cells[1] 2",
            "opaque write cells[1] 3");
  }

  @Test
  void valuesHaveTheTypeOfTheLocationAndNotOfTheCall() {
    assertThat(in("conversions"))
        .containsExactly(
            "plain write wide 2",
            "release write real 2.0",
            "volatile write small 127",
            "acquire read real 2.0",
            "opaque read wide 2",
            "plain write whole 4");
  }

  @Test
  void oneInstructionCanBeGivenHandlesOfSeveralTypes() {
    assertThat(in("through"))
        .containsExactly(
            "opaque write wide 3",
            "opaque write real 3.0",
            "opaque write small 3",
            "opaque write wide 3");
  }

  @Test
  void updatesHaveBothValuesEvenIfTheResultIsDropped() {
    assertThat(in("updates"))
        .containsExactly(
            "volatile update small 127 -128",
            "release update real 2.0 3.0",
            "acquire update wide 2 1",
            "volatile update wide 1 6",
            "volatile read wide 6",
            "volatile mismatch text null",
            "volatile update text object null",
            "volatile update wide 6 5",
            "release write wide 0");
  }

  @Test
  void atomicsStartWithWhatTheyWereGiven() {
    assertThat(in("<init>")).contains("plain write counter 5", "plain write reals[0] 0.5");
    assertThat(steps.stream().filter(seen -> seen.step == StepCode.FRESH).map(s -> keeper(s.owner)))
        .contains("cells", "total")
        .doesNotContain("slots");
    assertThat(in("atomics"))
        .containsExactly(
            "volatile update counter 5 6",
            "volatile update counter 6 " + (Integer.MIN_VALUE + 5),
            "volatile read slots[0] 4",
            "volatile update total 0 4",
            "acquire read total 4",
            "plain write slots[0] 4",
            "volatile update total 4 12",
            "volatile update slots[0] 4 9");
  }

  @Test
  void fencesHaveTheirStrength() {
    assertThat(in("fences"))
        .containsSequence("volatile fence", "release fence", "acquire fence")
        .hasSize(5);
  }

  @Test
  void anotherClassHasOnlyItsWritesToWatchedLocationsWoven() {
    assertThat(in("drive"))
        .containsExactly(
            "plain write whole 5",
            "plain write shared 8",
            "release write wide 9",
            "plain write cells[1] 10",
            "volatile write counter 11");
  }

  @Test
  void exactlyWhatUnwovenCodeCanWriteIsExposed() {
    assertThat(catalog.notes(NoteKind.EXPOSED_FIELD))
        .map(note -> note.texts().get(1))
        .containsExactlyInAnyOrder(
            "beforeSuper",
            "returned",
            "meddledCells",
            "copiedInto",
            "reflected",
            "set",
            "meddled",
            "lent");
    assertThat(steps.stream().filter(seen -> seen.step == StepCode.KEPT).map(s -> field(s.slot)))
        .contains("cells", "reals", "counter", "total", "slots", "copiedFrom")
        .doesNotContain("given");
  }

  private static List<String> in(String method) {
    return steps.stream()
        .filter(seen -> seen.place != 0)
        .filter(seen -> catalog.site(catalog.place(seen.place).site()).method().equals(method))
        .map(WovenValuesIT::describe)
        .toList();
  }

  private static String describe(Seen seen) {
    String kind = (seen.mode + " " + seen.step).toLowerCase(Locale.ROOT);
    if (seen.type == TypeCode.NONE) {
      return kind;
    }
    String index = seen.slot < 0 ? "" : "[" + seen.slot + "]";
    String location = SlotCodes.isField(seen.slot) ? field(seen.slot) : keeper(seen.owner) + index;
    String written = seen.step == StepCode.UPDATE ? " " + value(seen.type, seen.b) : "";
    return kind + " " + location + " " + value(seen.type, seen.a) + written;
  }

  private static String value(TypeCode type, long bits) {
    return switch (type) {
      case FLOAT -> String.valueOf(Float.intBitsToFloat((int) bits));
      case DOUBLE -> String.valueOf(Double.longBitsToDouble(bits));
      case REFERENCE -> bits == 0 ? "null" : "object";
      default -> String.valueOf(bits);
    };
  }

  private static String keeper(long owner) {
    return steps.stream()
        .filter(seen -> seen.step == StepCode.KEPT && seen.owner == owner)
        .map(seen -> field(seen.slot))
        .findAny()
        .orElse("?");
  }

  private static String field(int slot) {
    return catalog.field(SlotCodes.field(slot)).name();
  }
}
