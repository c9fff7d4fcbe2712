package dev.lintrace.explorer.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lintrace.checker.trace.BadInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientParserTest {
  private static final ExploredClass LIST = new ExploredClass(ArrayList.class);

  @SuppressWarnings("serial")
  static final class Longs extends HashSet<Long> {}

  static final class Overloads {
    Overloads(boolean flag) {}

    void put(long key, Object value) {}

    void put(Long key, Object value) {}

    void either(String text) {}

    void either(Integer number) {}

    void several(TimeUnit unit, char letter, short[] numbers) {}
  }

  private static String reread(String text) throws BadInputException {
    return new Client(List.of(), ClientParser.threads(LIST, "--client", text)).text();
  }

  private static BoundCall bind(Class<?> type, String text) throws Exception {
    ExploredClass target = new ExploredClass(type);
    return target.bind(ClientParser.setup(target, "--setup", text).get(0));
  }

  @Test
  void readsWhatItWrites() throws BadInputException {
    String text =
        reread("\uFEFFadd(\"a||;é\\n\");\r\n size;||add([1e0,-2.5,{\"k\":null}]) ‖\u00A0clear ()");
    assertThat(text)
        .isEqualTo("add(\"a||;\\u00e9\\n\"); size() || add([1e0, -2.5, {\"k\": null}]) || clear()");
    assertThat(reread(text)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          `` # 1: expected a method's name, but the text ends
          add(1) || # 10: expected a method's name, but the text ends
          add(1) | size # 8: expected ';' or '||', not '|'
          add(1 # 6: expected ',' or ')', but the text ends
          add(1,) # 7: expected a JSON value
          add('a') # 5: expected a JSON value
          add("a) # 5: the string is never closed
          add("\\x") # 6: JSON has no such escape
          add(1e99999999999) # 5: the number is out of range
          size; ad(1) # 7: java.util.ArrayList has no method ad that can be called; it has add
          get("a") # 1: get("a") fits none of get(int)
          size || new(4) # 9: new(...) can only be the first call of the setup
          """)
  void namesTheColumnAndTheCause(String text, String message) {
    assertThatThrownBy(() -> reread(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("--client, column " + message);
  }

  @Test
  void choosesOverloadsAsJavaDoes() throws Exception {
    assertThat(bind(ArrayList.class, "remove(1)").recorded().descriptor()).startsWith("(I)");
    assertThat(bind(ArrayList.class, "remove(\"1\")").recorded().descriptor()).endsWith(";)Z");
    assertThat(bind(Overloads.class, "put(1, 2)").recorded().descriptor()).startsWith("(J");
    assertThat(bind(Overloads.class, "put(1, 2)").recordedArgs()).containsExactly(1L, 2);
    assertThatThrownBy(() -> bind(Overloads.class, "either(null)"))
        .hasMessageContaining("ambiguous");
  }

  @Test
  void convertsToTheTypesThatTheClassDeclares() throws Exception {
    assertThat(bind(Longs.class, "add(1)").recordedArgs()).containsExactly(1L);
    assertThat(bind(Longs.class, "contains(1)").recordedArgs()).containsExactly(1L);
    assertThat(bind(Overloads.class, "several(\"DAYS\", \"x\", [1])").recordedArgs())
        .containsExactly(ResultValues.of(TimeUnit.DAYS), 'x', List.of((short) 1));
  }

  @Test
  void givesSizesToAConstructorButGuessesNothingElse() throws BadInputException {
    assertThat(Client.text(ConstructorSelector.complete(LIST, List.of()))).isEmpty();
    assertThat(
            Client.text(
                ConstructorSelector.complete(
                    new ExploredClass(ArrayBlockingQueue.class), List.of())))
        .isEqualTo("new(8)");
    assertThatThrownBy(
            () -> ConstructorSelector.complete(new ExploredClass(Overloads.class), List.of()))
        .hasMessageEndingWith("begin --setup with one of new(boolean)");
  }
}
