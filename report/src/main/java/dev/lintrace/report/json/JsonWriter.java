package dev.lintrace.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.checker.result.value.Site;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * Writes a {@link JsonObject}, in ASCII only: safe on a terminal, and the same in every encoding.
 */
public final class JsonWriter {
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .highestNonEscapedChar(0x7f)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private JsonWriter() {}

  /** Writes it indented, and then a line break. */
  public static void write(JsonObject object, Writer out) throws IOException {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter(separators)
            .withObjectIndenter(indenter)
            .withArrayIndenter(indenter);
    try (JsonGenerator json = FACTORY.createGenerator(out).setPrettyPrinter(layout)) {
      value(object, json);
    }
    out.write('\n');
  }

  public static String oneLine(Object value) {
    StringWriter line = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(line)) {
      value(value, json);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return line.toString();
  }

  private static void value(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof JsonObject object) {
      json.writeStartObject();
      for (JsonObject.Member member : object.members()) {
        json.writeFieldName(member.key());
        value(member.value(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> elements) {
      json.writeStartArray();
      for (Object element : elements) {
        value(element, json);
      }
      json.writeEndArray();
    } else if (value instanceof JsonObject.OneLine line) {
      json.writeRawValue(oneLine(line.value()));
    } else if (value instanceof Site site) {
      value(site(site), json);
    } else {
      json.writeObject(value);
    }
  }

  private static JsonObject site(Site site) {
    JsonObject json = new JsonObject();
    if (site.label() != null) {
      json.put("location", site.label());
    } else {
      json.put("class", site.className())
          .put("method", site.method())
          .putIfPresent("file", site.file());
    }
    return json.putIfPresent("line", site.line() > 0 ? site.line() : null);
  }
}
