package dev.lintrace.checker.trace.historyfile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.trace.export.ExportFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The public histories of Porcupine, Knossos and Amram et al., against their published verdicts.
 */
@EnabledIfSystemProperty(named = "lintrace.corpus", matches = ".+")
class CorpusTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource({"porcupine, 108", "knossos, 122", "snapshot, 900"})
  void everyFileAndItsExportsGetThePublishedVerdict(String source, int files) throws Exception {
    Path folder = Path.of(System.getProperty("lintrace.corpus"), source);
    List<String> rows = Files.readAllLines(folder.resolve("expected.tsv"));
    assertThat(rows).hasSize(files);
    List<String> wrong = new ArrayList<>();
    for (int i = 0; i < files; i++) {
      String[] row = rows.get(i).split("\t", -1);
      Path file = folder.resolve(row[0]);
      String initial = Set.of("snapshot", "multi-register").contains(row[1]) ? "0" : null;
      ExportFormat form = ExportFormat.values()[i % 2];
      Path exported = HistoryReads.export(file, initial, form, scratch.resolve("exported"));
      String found = HistoryReads.check(file, row[1], initial).verdict().label();
      String again = HistoryReads.check(exported, row[1], null).verdict().label();
      if (!found.equals(row[2]) || !again.equals(row[2])) {
        wrong.add("%s: %s, as %s %s, published %s".formatted(row[0], found, form, again, row[2]));
      }
    }
    assertThat(wrong).isEmpty();
  }
}
