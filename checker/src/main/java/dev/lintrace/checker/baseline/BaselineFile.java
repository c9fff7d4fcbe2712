package dev.lintrace.checker.baseline;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.Rule;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.text.MalformedTextException;
import dev.lintrace.checker.trace.text.TextFileReader;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads either format of a baseline: an entry a line, or the JSON report of an earlier check. */
final class BaselineFile {
  private static final Pattern FINDING = Pattern.compile("/inputs/\\d+/findings/\\d+");
  private static final Pattern SIGNATURE = Pattern.compile(FINDING + "/signature");

  private final List<String> kinds;

  BaselineFile(List<Rule> rules) {
    kinds = rules.stream().map(Rule::id).toList();
  }

  List<BaselineEntry> read(Path file) throws BadInputException {
    try (TextFileReader text = TextFileReader.open(file, Budget.unlimited())) {
      return text.head().stripLeading().startsWith("{") ? report(text) : lines(text);
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": no such baseline; an empty file accepts nothing", e);
    } catch (IOException e) {
      throw MalformedTextException.explain(file, e);
    }
  }

  private List<BaselineEntry> lines(TextFileReader text) throws IOException {
    List<BaselineEntry> entries = new ArrayList<>();
    StringBuilder entry = new StringBuilder();
    long first = 1;
    for (String line = text.nextLine(); line != null; line = text.nextLine()) {
      first = entry.isEmpty() ? text.line() : first;
      String content = line.replaceFirst("(?s)#.*", "").replaceAll("\\h", " ").strip();
      if (content.endsWith("\\")) {
        entry.append(content, 0, content.length() - 1);
      } else if (!entry.append(content).isEmpty()) {
        entries.add(BaselineEntry.parse(first, entry.toString(), kinds));
        entry.setLength(0);
      }
    }
    if (!entry.isEmpty()) {
      throw new MalformedTextException(first, "the file ends where \\ promises another line");
    }
    return entries;
  }

  private List<BaselineEntry> report(TextFileReader text) throws IOException {
    try (JsonParser json = new JsonFactory().createParser(text)) {
      try {
        return signatures(json, text);
      } catch (JsonProcessingException e) {
        String cause = e.getOriginalMessage().replaceFirst("(?s) \\((start marker|for ).*", "");
        throw new MalformedTextException(
            json.currentLocation().getLineNr(), "broken JSON: " + cause);
      }
    }
  }

  private List<BaselineEntry> signatures(JsonParser json, TextFileReader text) throws IOException {
    List<BaselineEntry> entries = new ArrayList<>();
    boolean isReport = false;
    int findings = 0;
    for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
      text.entryEnded();
      String path = json.getParsingContext().pathAsPointer().toString();
      int line = json.currentTokenLocation().getLineNr();
      isReport |= token == JsonToken.START_ARRAY && path.equals("/inputs");
      if (token == JsonToken.VALUE_STRING && SIGNATURE.matcher(path).matches()) {
        entries.add(BaselineEntry.parse(line, json.getText(), kinds));
      } else if (token == JsonToken.END_OBJECT && FINDING.matcher(path).matches()) {
        findings++;
        if (entries.size() < findings) {
          throw new MalformedTextException(line, "the finding that ends here has no \"signature\"");
        }
      }
    }
    if (!isReport) {
      throw new MalformedTextException(
          1, "JSON, but not a report of --format json: it has no \"inputs\"");
    }
    return entries;
  }
}
